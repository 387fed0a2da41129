// UTF-8 into which a letter in a legacy code page was pasted. Each stray byte stands in the text as
// one private-use character, so that columns hold and the file can be written back unchanged.

const STAND_IN_BASE = 0xf700;
const STAND_IN = /([\uf780-\uf7ff])/;

/** A whole character, or else one byte, in text that has a code unit for each byte. */
const BEYOND_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;

/** Undefined when stray bytes outnumber whole characters: that is a legacy code page throughout. */
export function decodeDamaged(bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let lead = 0;
  let isAmbiguous = false;
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte))
    .join('')
    .replace(BEYOND_ASCII, ({ length }, at: number) => {
      lead += length > 1 ? 1 : -1;
      if (length === 1) return String.fromCharCode(STAND_IN_BASE + bytes[at]!);
      const character = decoder.decode(bytes.subarray(at, at + length));
      isAmbiguous ||= STAND_IN.test(character);
      return character;
    });
  return lead >= 0 && !isAmbiguous ? text : undefined;
}

export function encodeDamaged(text: string): Uint8Array {
  const encoder = new TextEncoder();
  const bytes = text
    .split(STAND_IN)
    .flatMap((part, index) =>
      index % 2 === 1 ? part.charCodeAt(0) - STAND_IN_BASE : [...encoder.encode(part)],
    );
  return Uint8Array.from(bytes);
}
