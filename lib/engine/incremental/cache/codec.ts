// A file's result as bytes. JSON would repeat the path and five keys for every location, and
// `v8.serialize` does no better. docs/performance.md has the figures.
//
// The layout: the length of the strings, each string once as a JSON array, then the value as
// base-128 numbers. The low three bits of a value's first number say what it is.
import type { Location } from '../../../model/location';

const STRING = 0;
const ARRAY = 1;
const OBJECT = 2;
const LOCATION = 3;
const SMALL_NUMBER = 4;
const OTHER_NUMBER = 5;
const CONSTANT = 6;
/** A long string, as its bytes in place. Escaping a file's packed calls again would be slow. */
const TEXT = 7;

const CONSTANTS: readonly unknown[] = [undefined, null, false, true];
const LENGTH_BYTES = 4;
const MIN_TEXT_LENGTH = 500;
const LONE_SURROGATE = /\p{Surrogate}/u;

type Data = Record<string, unknown>;

/** Takes plain data, and throws on anything else. Keys without a value are left out. */
export function encode(value: object): Buffer {
  const writer = new Writer();
  writer.value(value);
  return writer.finish();
}

export function decode(bytes: Buffer): object {
  const start = LENGTH_BYTES + bytes.readUInt32LE();
  const strings = JSON.parse(bytes.toString('utf8', LENGTH_BYTES, start)) as string[];
  return new Reader(bytes, start, strings).value() as object;
}

/** Shared by all writers, which never run at once. */
let scratch = Buffer.alloc(1 << 16);

class Writer {
  private readonly strings = new Map<string, number>();
  private length = 0;

  value(value: unknown): void {
    if (typeof value === 'string') {
      if (value.length >= MIN_TEXT_LENGTH && !LONE_SURROGATE.test(value)) this.text(value);
      else this.head(STRING, this.indexOf(value));
    } else if (typeof value === 'number') {
      if (isSmall(value)) this.head(SMALL_NUMBER, value);
      else this.head(OTHER_NUMBER, this.indexOf(String(value)));
    } else if (Array.isArray(value)) {
      this.head(ARRAY, value.length);
      for (let index = 0; index < value.length; index++) this.value(value[index]);
    } else if (typeof value === 'object' && value !== null) {
      this.object(value as Data);
    } else {
      const index = CONSTANTS.indexOf(value);
      if (index < 0) throw new TypeError(`A ${typeof value} cannot be stored.`);
      this.head(CONSTANT, index);
    }
  }

  finish(): Buffer {
    const strings = JSON.stringify([...this.strings.keys()]);
    const start = LENGTH_BYTES + Buffer.byteLength(strings);
    const bytes = Buffer.allocUnsafe(start + this.length);
    bytes.writeUInt32LE(start - LENGTH_BYTES);
    bytes.write(strings, LENGTH_BYTES);
    bytes.set(scratch.subarray(0, this.length), start);
    return bytes;
  }

  private object(data: Data): void {
    if (isLocation(data)) {
      this.head(LOCATION, this.indexOf(data.file));
      this.number(data.line);
      this.number(data.column);
      this.number(data.endLine);
      this.number(data.endColumn);
      return;
    }
    this.head(OBJECT, 0);
    for (const key in data) {
      const value = data[key];
      if (value === undefined) continue;
      this.number(this.indexOf(key) + 1);
      this.value(value);
    }
    this.number(0);
  }

  private text(text: string): void {
    const size = Buffer.byteLength(text);
    this.head(TEXT, size);
    this.reserve(size);
    this.length += scratch.write(text, this.length);
  }

  private reserve(size: number): void {
    if (this.length + size > scratch.length)
      scratch = Buffer.concat([scratch], 2 * (this.length + size));
  }

  private indexOf(text: string): number {
    let index = this.strings.get(text);
    if (index === undefined) this.strings.set(text, (index = this.strings.size));
    return index;
  }

  private head(tag: number, number: number): void {
    this.number((number << 3) | tag);
  }

  private number(number: number): void {
    this.reserve(5);
    for (; number > 127; number >>= 7) scratch[this.length++] = number | 128;
    scratch[this.length++] = number;
  }
}

class Reader {
  constructor(
    private readonly bytes: Buffer,
    private position: number,
    private readonly strings: readonly string[],
  ) {}

  value(): unknown {
    const head = this.number();
    const number = head >> 3;
    switch (head & 7) {
      case STRING:
        return this.strings[number];
      case ARRAY: {
        const items: unknown[] = [];
        while (items.length < number) items.push(this.value());
        return items;
      }
      case OBJECT:
        return this.object();
      case LOCATION:
        return {
          file: this.strings[number],
          line: this.number(),
          column: this.number(),
          endLine: this.number(),
          endColumn: this.number(),
        };
      case TEXT:
        return this.bytes.toString('utf8', this.position, (this.position += number));
      case SMALL_NUMBER:
        return number;
      case OTHER_NUMBER:
        return Number(this.strings[number]);
      default:
        return CONSTANTS[number];
    }
  }

  private object(): Data {
    let data: Data = {};
    for (let index = this.number(); index > 0; index = this.number()) {
      const key = this.strings[index - 1]!;
      // Assigning this one would set the prototype.
      if (key === '__proto__') data = { ...data, [key]: this.value() };
      else data[key] = this.value();
    }
    return data;
  }

  private number(): number {
    let number = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.bytes[this.position++]!;
      number |= (byte & 127) << shift;
      if (!(byte & 128)) return number;
    }
  }
}

function isSmall(value: unknown): boolean {
  return typeof value === 'number' && (value & 0x7ffffff) === value;
}

const LOCATION_KEYS = ['file', 'line', 'column', 'endLine', 'endColumn'];

/** Strictly, since a custom rule's state may hold anything like one. */
function isLocation(data: Data): data is Data & Location {
  let count = 0;
  for (const key in data) {
    if (key !== LOCATION_KEYS[count]) return false;
    if (count++ === 0 ? typeof data[key] !== 'string' : !isSmall(data[key])) return false;
  }
  return count === LOCATION_KEYS.length;
}
