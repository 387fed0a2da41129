import { readFileSync } from 'node:fs';
import { builtFile } from '../workers/built-file';
import type { Level } from './messages';
import { NAMESPACE, ruleFor } from './rule';

// Spelled out, so that they fit every version of ESLint and typescript-eslint and need neither.
interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<Level, { create(context: unknown): Record<string, () => void> }>;
}

interface Config {
  name: string;
  plugins: Record<string, Plugin>;
  rules: Record<string, 'error' | 'warn'>;
}

const { name, version } = JSON.parse(readFileSync(builtFile('../package.json'), 'utf8')) as {
  name: string;
  version: string;
};

const rules = { errors: ruleFor('errors'), warnings: ruleFor('warnings'), hints: ruleFor('hints') };

const recommended: Config = {
  name: `${NAMESPACE}/recommended`,
  plugins: {},
  rules: { [`${NAMESPACE}/errors`]: 'error', [`${NAMESPACE}/warnings`]: 'warn' },
};

const plugin: Plugin & { configs: { recommended: Config } } = {
  meta: { name, version, namespace: NAMESPACE },
  rules: rules as Plugin['rules'],
  configs: { recommended },
};
recommended.plugins[NAMESPACE] = plugin;

// Node finds what `import { configs }` may name by reading a file for such assignments.
exports.meta = plugin.meta;
exports.rules = plugin.rules;
exports.configs = plugin.configs;

export = plugin;
