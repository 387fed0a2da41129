import { decodeDamaged, encodeDamaged } from './damaged-utf8';

export interface Encoding {
  readonly charset: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252' | 'damaged utf-8';
  readonly byteOrderMark: boolean;
}

export interface DecodedText {
  /** Without the byte-order mark, and with its line ends as they were. */
  readonly text: string;
  readonly encoding: Encoding;
}

const MARKS = {
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
} as const;

// Bytes 0x80 to 0x9f; the others are their own code point. Some Node versions decode these wrongly.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const LEGACY_CHARACTERS = Array.from(
  { length: 256 },
  (_, byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte),
);

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Text that is not Unicode is read as Windows-1252, which gives every byte back unchanged. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const marked = (['utf-8', 'utf-16le', 'utf-16be'] as const).find((charset) =>
    MARKS[charset].every((byte, index) => bytes[index] === byte),
  );
  const body = marked ? bytes.subarray(MARKS[marked].length) : bytes;
  const charset = marked ?? guessCharset(bytes);
  const byteOrderMark = marked !== undefined;
  if (charset !== 'utf-8') {
    const text = new TextDecoder(charset, { ignoreBOM: true }).decode(body);
    return { text, encoding: { charset, byteOrderMark } };
  }
  try {
    return { text: strictUtf8.decode(body), encoding: { charset, byteOrderMark } };
  } catch {
    const damaged = decodeDamaged(body);
    if (damaged) return { text: damaged, encoding: { charset: 'damaged utf-8', byteOrderMark } };
    const text = Array.from(body, (byte) => LEGACY_CHARACTERS[byte]).join('');
    return { text, encoding: { charset: 'windows-1252', byteOrderMark } };
  }
}

/** Code is mostly ASCII, so in UTF-16 many of either the odd or the even bytes are zero. */
function guessCharset(bytes: Uint8Array): keyof typeof MARKS {
  if (!bytes.includes(0)) return 'utf-8';
  const pairs = Math.min(bytes.length >> 1, 512);
  let even = 0;
  let odd = 0;
  for (let pair = 0; pair < pairs; pair++) {
    if (bytes[pair * 2] === 0) even++;
    if (bytes[pair * 2 + 1] === 0) odd++;
  }
  if (bytes.length % 2 === 1 || Math.max(even, odd) * 8 < pairs) return 'utf-8';
  if (odd > even * 4) return 'utf-16le';
  return even > odd * 4 ? 'utf-16be' : 'utf-8';
}

/** The reverse of `decodeText`. Throws when the encoding cannot hold the text. */
export function encodeText(text: string, { charset, byteOrderMark }: Encoding): Uint8Array {
  if (charset === 'windows-1252') {
    return Uint8Array.from([...(byteOrderMark ? MARKS['utf-8'] : []), ...Array.from(text, toByte)]);
  }
  const whole = byteOrderMark ? `\uFEFF${text}` : text;
  if (charset === 'utf-8') return new TextEncoder().encode(whole);
  if (charset === 'damaged utf-8') return encodeDamaged(whole);
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let index = 0; index < whole.length; index++) {
    view.setUint16(index * 2, whole.charCodeAt(index), charset === 'utf-16le');
  }
  return new Uint8Array(view.buffer);
}

function toByte(character: string): number {
  const byte = LEGACY_CHARACTERS.indexOf(character);
  if (byte < 0) throw new Error(`"${character}" cannot be saved in the file's legacy encoding`);
  return byte;
}
