/** Where the first marker of an unresolved merge starts. Ask only of a text that does not parse. */
export function findConflictMarker(text: string): number | undefined {
  return /^(?:<{7}|={7}|>{7})(?: |$)/m.exec(text)?.index;
}

export const MERGE_CONFLICT = 'it has an unresolved merge conflict';
