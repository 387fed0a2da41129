/** Whether every word of the query is in one of the texts, whatever the case. */
export function matches(query: string | undefined, ...texts: (string | undefined)[]): boolean {
  if (!query) return true;
  const all = texts.join('\n').toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => all.includes(word));
}
