import fc from 'fast-check';
import { decode, encode } from './codec';

const throughCodec = (value: object) => decode(encode(value));
const AT = { file: '/a.ts', line: 1, column: 200, endLine: 70_000, endColumn: 1 };

it('gives back what JSON would', () => {
  const part = fc.oneof(fc.nat(), fc.integer(), fc.constantFrom(1.5, 2 ** 27, 2 ** 40, 'a', null));
  const likeLocation = fc.record(
    { file: fc.oneof(fc.string(), part), line: part, column: part, endLine: part, endColumn: part },
    { noNullPrototype: true },
  );
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.jsonValue({ stringUnit: 'binary' }), likeLocation)),
      (value) => {
        expect(JSON.stringify(throughCodec(value))).toBe(JSON.stringify(value));
      },
    ),
    { seed: 6, numRuns: 300 },
  );
});

it.each([
  ['a location', AT],
  ['a location with more to it', { ...AT, note: 'x' }],
  ['half of a surrogate pair', ['\ud800']],
  ['long texts', ['é😀"'.repeat(30_000), `${'a'.repeat(600)}\ud800`, 1]],
  ['a key that names the prototype', JSON.parse('{ "a": 1, "__proto__": { "b": 2 }, "c": 3 }')],
  ['more than its first buffer holds', Array.from({ length: 40_000 }, (_, index) => index)],
])('keeps %s', (_, value) => {
  expect(JSON.stringify(throughCodec(value))).toBe(JSON.stringify(value));
});

it('stores a location in a few bytes', () => {
  const locations = Array.from({ length: 1000 }, () => ({ ...AT }));
  expect(encode(locations).length).toBeLessThan(10 * locations.length);
});

it('refuses what is not data', () => {
  expect(() => encode({ fix: () => 1 })).toThrow('A function cannot be stored.');
});
