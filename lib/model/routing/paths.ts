/** Nest 11 and later leave a leading optional segment, `{/:id}`, as it is. */
export function withLeadingSlash(path: string, major = 11): string {
  if (path === '' || path.startsWith('/')) return path;
  return major > 10 && path.startsWith('{/') ? path : `/${path}`;
}

export function withoutEndSlash(path: string): string {
  return path.endsWith('/') ? path.slice(0, -1) : path;
}

export function joinPaths(fragments: readonly (string | undefined)[], major?: number): string {
  return fragments.reduce<string>(
    (path, fragment) =>
      fragment ? withoutEndSlash(path) + withLeadingSlash(fragment, major) : path,
    '',
  );
}

const TRAILING_WILDCARDS = [
  ['(.*)', '{*path}'],
  ['*', '{*path}'],
  ['+', '*path'],
] as const;

/** What Nest 11 and later make of Express 4's unnamed wildcards before the router sees them. */
export function convertLegacyPath(path: string, major: number): string {
  const padded = `${withoutEndSlash(withLeadingSlash(path))}/`;
  const nameInnerWildcards = (text: string): string =>
    text.replace(
      major === 11 ? /\/\*(?=\/)/g : /\/(?:\(\.\*\)|\*)(?=\/)/g,
      (_, offset: number) => `/*path${offset}`,
    );
  for (const [wildcard, named] of TRAILING_WILDCARDS) {
    if (!padded.endsWith(`/${wildcard}/`)) continue;
    // Nest 11 replaces the first occurrence, even when that is not the trailing one.
    if (major === 11) return path.replace(wildcard, named);
    const index = path.lastIndexOf(wildcard);
    return nameInnerWildcards(path.slice(0, index)) + named + path.slice(index + wildcard.length);
  }
  return nameInnerWildcards(path);
}
