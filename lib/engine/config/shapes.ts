import { isRecord, type JsonPath } from '../../static/project/json';
import { didYouMean } from '../../model/nearest';

interface Complaints {
  fail(path: JsonPath, problem: string): never;
  warn(path: JsonPath, problem: string): void;
}

/** Checks a value and returns what is kept of it, or undefined to drop it. */
export type Shape<Value> = (value: unknown, path: JsonPath, to: Complaints) => Value | undefined;

/** `rules["security/no-eval"].severity` */
export function spell(path: JsonPath): string {
  const steps = path.map((key) =>
    typeof key === 'string' && /^[\w$]+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  return steps.join('').replace(/^\./, '') || 'the config';
}

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (isRecord(value)) return 'an object';
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

export function accept<Value>(
  expected: string,
  test: (value: unknown) => value is Value,
): (...args: Parameters<Shape<Value>>) => Value {
  return (value, path, to) =>
    test(value) ? value : to.fail(path, `${spell(path)} must be ${expected}, not ${show(value)}.`);
}

export const text = accept('a string', (value) => typeof value === 'string');
export const flag = accept('true or false', (value) => typeof value === 'boolean');
export const anyObject = accept('an object', isRecord);
const anyList = accept<unknown[]>('a list of strings', Array.isArray);

export const texts: Shape<string[]> = (value, path, to) =>
  anyList(value, path, to).map((item, index) => text(item, [...path, index], to));

export function oneOf<Choice extends string>(choices: readonly Choice[]): Shape<Choice> {
  const expected = `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`;
  return accept(expected, (value): value is Choice => choices.includes(value as Choice));
}

/** An object with any keys. An entry that is null counts as absent. */
export function mapOf<Value>(
  shapeOf: (key: string, path: JsonPath, to: Complaints) => Shape<Value> | undefined,
): Shape<Record<string, Value>> {
  return (value, path, to) =>
    Object.fromEntries(
      Object.entries(anyObject(value, path, to)).flatMap(([key, entry]) => {
        const shape = shapeOf(key, [...path, key], to);
        const kept =
          entry === null || entry === undefined ? undefined : shape?.(entry, [...path, key], to);
        return kept === undefined ? [] : [[key, kept] as const];
      }),
    );
}

export type Fields<Value> = { readonly [Key in keyof Value]-?: Shape<Value[Key]> };

/** An object with known keys. Any other is dropped with a warning. */
export function objectOf<Value>(fields: Fields<Value>): Shape<Value> {
  const shapes = new Map<string, Shape<unknown>>(Object.entries(fields));
  return mapOf((key, path, to) => {
    if (!shapes.has(key)) {
      const parent = path.length > 1 ? ` in ${spell(path.slice(0, -1))}` : '';
      to.warn(path, `unknown key "${key}"${parent}.${didYouMean(key, shapes.keys())}`);
    }
    return shapes.get(key);
  }) as Shape<Value>;
}
