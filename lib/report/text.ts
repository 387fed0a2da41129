// Control characters, and the marks that reorder what a terminal shows.
const UNPRINTABLE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

/** One line that a terminal shows as it is. Each character stays one, so columns hold. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (character === '\t' ? character : '\ufffd'));
}

export function printableLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/).map(printable);
}

export function oneLine(text: string): string {
  return printableLines(text)
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ');
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

/** Breaks a line between words. A word longer than the width stays whole. */
export function wrap(line: string, width: number): string[] {
  if (line.length <= width) return [line];
  const lines: string[] = [];
  for (const word of line.split(' ')) {
    const last = lines.at(-1);
    if (last === undefined || last.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}
