import type { Finding } from '../../lib/model/finding';

/** All that a finding says, as one text for a spec to match. */
export function wordingOf({ fatal, message, help }: Finding) {
  return `${fatal ? 'fatal: ' : ''}${message} ${help}`;
}

/** Matches a text that holds what is expected. */
export function holding(expected: string | RegExp) {
  return typeof expected === 'string'
    ? expect.stringContaining(expected)
    : expect.stringMatching(expected);
}
