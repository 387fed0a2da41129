import { parseArgs } from 'node:util';
import { ValidationError } from '../model/errors';
import { FLAG_ALIASES, FLAGS, RETIRED_FLAGS } from './flags';
import type { Flag, FlagValues } from './flags';

/** Node splits the arguments; the checks are ours, for the sake of their messages. */
export function readFlags(
  args: readonly string[],
  warn: (text: string) => void,
): { flags: FlagValues; positionals: string[] } {
  const takesValue = [...FLAGS].filter(([, flag]) => flag.value).map(([name]) => name);
  const hasValue = (name: string): boolean => !args[args.indexOf(`--${name}`) + 1]?.startsWith('-');
  const { tokens, positionals } = parseArgs({
    args: [...args],
    options: Object.fromEntries(
      [...takesValue, ...RETIRED_FLAGS.filter(hasValue)].map((name) => [name, { type: 'string' }]),
    ),
    strict: false,
    tokens: true,
  });

  const flags: Record<string, string | boolean> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const name = FLAG_ALIASES.get(token.name) ?? token.name;
    const flag = FLAGS.get(name);
    if (flag) flags[name] = valueOf(flag, token);
    else if (RETIRED_FLAGS.includes(name)) warn(`--${name} is not offered, and is ignored.`);
    else throw unknownFlag(token.rawName);
  }
  return { flags, positionals };
}

interface Written {
  readonly rawName: string;
  readonly value?: string;
  readonly inlineValue?: boolean;
}

function valueOf(flag: Flag, { rawName, value, inlineValue }: Written): string | boolean {
  if (!flag.value) {
    if (value === undefined || value === 'true' || value === 'false') return value !== 'false';
    throw new ValidationError(`${rawName} takes no value, but was given "${value}".`);
  }
  const expected = flag.choices ? `one of ${flag.choices.join(', ')}` : `<${flag.value}>`;
  if (!value || (!inlineValue && value.startsWith('--'))) {
    throw new ValidationError(`${rawName} needs a value: ${expected}.`);
  }
  if (flag.choices && !flag.choices.includes(value)) {
    throw new ValidationError(`${rawName} must be ${expected}, not "${value}".`);
  }
  return value;
}

function unknownFlag(written: string): ValidationError {
  const { didYouMean } = require('../model/nearest') as typeof import('../model/nearest');
  const known = [...FLAGS.keys()].map((name) => `--${name}`);
  return new ValidationError(
    `Unknown flag ${written}.${didYouMean(written, known)} --help lists the flags.`,
  );
}
