const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const crlf = (text: string) => text.replace(/\n/g, '\r\n');

/** The ways in which editors and shells save the same text. */
export const SAVED_AS: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-8 with CRLF': (text) => Buffer.from(crlf(text)),
  'UTF-16 LE with a mark and CRLF': (text) => utf16(`\uFEFF${crlf(text)}`),
  'UTF-16 BE with a mark': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16 LE without a mark': utf16,
  'UTF-16 BE without a mark': (text) => utf16(text).swap16(),
  'a legacy code page': (text) => Buffer.from(text, 'latin1'),
};

/** JSON with a comment on its first line and a trailing comma in every object and list. */
export function untidyJson(value: object) {
  return JSON.stringify(value, null, 2)
    .replace(/([^[{,\s])(\n\s*[\]}])/g, '$1,$2')
    .replace('{', '{ // café');
}
