import type { AppModel } from '../model/app-model';
import type { Finding } from '../model/finding';
import { UNLOADABLE_FILES } from '../model/unseen';
import { faultOfBody } from './rule/custom/validate';
import type { AnyRule } from './rule/rule';
import { comparePlaces } from './findings/findings';
import { scanInMemory } from './scan-memory';

export interface TestRuleOptions {
  /** The rule's options, as a config would give them. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** A container's model, to merge with the files' own. */
  readonly container?: AppModel;
}

const SNIPPET = 'src/example.ts';

/** What `nest new` writes, as far as a scan reads it. */
const MANIFESTS = {
  'package.json': JSON.stringify({
    name: 'example',
    dependencies: {
      '@nestjs/common': '^11.0.0',
      '@nestjs/core': '^11.0.0',
      '@nestjs/platform-express': '^11.0.0',
    },
  }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      module: 'commonjs',
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      strictNullChecks: true,
    },
  }),
};

/**
 * Runs one rule on a project in memory, at `/project`, and gives its findings. A lone snippet is
 * `src/example.ts`. It rejects when the rule throws or a file cannot be read, so that "no findings"
 * always means that the rule saw the code.
 */
export async function testRule(
  rule: AnyRule,
  code: string | Readonly<Record<string, string>>,
  { options, container }: TestRuleOptions = {},
): Promise<readonly Finding[]> {
  // This one has no steps, and a broken file is its subject and no mistake in the test.
  const isOfBrokenFiles = rule?.meta?.id === UNLOADABLE_FILES;
  const fault = isOfBrokenFiles ? undefined : faultOfBody(rule);
  if (fault) throw new Error(`The rule is not valid: ${fault}.`);
  const given = typeof code === 'string' ? { [SNIPPET]: code } : code;
  // A rule about a schema or a manifest needs no code, but a scan does.
  const filler: Record<string, string> = Object.keys(given).some((path) => path.endsWith('.ts'))
    ? {}
    : { [SNIPPET]: '' };
  const { report } = await scanInMemory({
    files: { ...MANIFESTS, ...filler, ...given },
    rules: [rule],
    config: { tests: true, rules: { [rule.meta.id]: { options } } },
    container,
  });
  const troubles = [
    ...report.ruleErrors.map(({ ruleId, error }) => `${ruleId} threw: ${error}`),
    ...(isOfBrokenFiles ? [] : report.warnings),
  ];
  if (report.witnesses.length === 0) troubles.push('None of the files is a source file.');
  if (troubles.length > 0) throw new Error(troubles.join('\n'));
  return [...report.diagnostics].sort(comparePlaces);
}
