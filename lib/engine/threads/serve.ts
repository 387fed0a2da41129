import { builtInRules } from '../../../rules';
import { memoize } from '../../model/collections';
import { encode } from '../incremental/cache/codec';
import { activateRules } from '../plan/active-rules';
import type { DoctorConfig } from '../config/options';
import { createFileParser } from '../parse/parse-file';
import { claim } from './claims';
import type { Claims } from './claims';

/** The work that the main thread shares with its helpers. */
export interface Shift {
  readonly root: string;
  readonly claims: Claims;
  readonly configs: readonly DoctorConfig[];
  readonly tasks: readonly (readonly [file: string, text: string, config: number])[];
}

export type Answer = readonly [task: number, result: Uint8Array] | 'done';

/** Parses the files that no other thread has taken. */
export function serve({ root, claims, configs, tasks }: Shift, send: (one: Answer) => void): void {
  const parserOf = memoize((config: DoctorConfig) => {
    // The main thread has already said what is wrong with the config.
    const rules = activateRules({
      builtIn: builtInRules,
      custom: [],
      config,
      source: '',
      warn() {},
    });
    return createFileParser({ root, rules: [...rules.values()], rulesKey: '' });
  });
  for (const [index, [file, text, config]] of tasks.entries()) {
    if (!claim(claims, index)) continue;
    const result = parserOf(configs[config]!).parse(file, text);
    // A copy, or the message would carry the whole pool that a small buffer is cut from.
    send([index, new Uint8Array(encode(result))]);
  }
  send('done');
}
