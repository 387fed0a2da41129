/** A token that is made from a name, spelt in one place for both directions. */
export interface Spelling {
  /** Undefined for a name that is computed. */
  tokenFor(name: string | undefined): string | undefined;
  nameIn(token: string): string | undefined;
}

export function spelling(prefix: string, suffix: string = ''): Spelling {
  return {
    tokenFor: (name) => (name === undefined ? undefined : prefix + name + suffix),
    nameIn: (token) =>
      token.startsWith(prefix) && token.endsWith(suffix)
        ? token.slice(prefix.length, token.length - suffix.length)
        : undefined,
  };
}
