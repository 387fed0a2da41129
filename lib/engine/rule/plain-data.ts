/** Makes an object equal to what JSON would give back. */
export function withoutUndefined<Data extends object>(data: Data): Data {
  const defined: Partial<Data> = {};
  for (const key in data) if (data[key] !== undefined) defined[key] = data[key];
  return defined as Data;
}

/** A copy of an array or object, with each array or object in it replaced. */
export function mapObjects<Data extends object>(data: Data, map: (inner: object) => unknown): Data {
  if (Array.isArray(data)) return mapItems(data, map) as Data;
  const copy = { ...data } as Record<string, unknown>;
  for (const key in copy) {
    const value = copy[key];
    if (typeof value === 'object' && value !== null) copy[key] = map(value);
  }
  return copy as Data;
}

function mapItems(items: readonly unknown[], map: (inner: object) => unknown): unknown[] {
  return items.map((item) => (typeof item === 'object' && item !== null ? map(item) : item));
}

export function copyOf<Data extends object>(
  data: Data,
  onCopy?: (from: object, to: object) => void,
): Data {
  const copyPart = <Part extends object>(part: Part): Part => {
    const copy = mapObjects(part, copyPart);
    onCopy?.(part, copy);
    return copy;
  };
  return copyPart(data);
}

/** A copy that is the same whether or not the result comes from a cache. */
export function throughJson(state: unknown): unknown {
  const text = JSON.stringify(state, (key, value: unknown) => {
    if (isPlain(value)) return value;
    const where = key === '' ? 'it' : `"${key}"`;
    throw new TypeError(
      `The state must be plain JSON, but ${where} is not. Use arrays and objects.`,
    );
  });
  return JSON.parse(text);
}

function isPlain(value: unknown): boolean {
  if (typeof value === 'function') return false;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
