/** Makes an object equal to what JSON would give back. */
export function withoutUndefined<Data extends object>(data: Data): Data {
  const defined: Partial<Data> = {};
  for (const key in data) if (data[key] !== undefined) defined[key] = data[key];
  return defined as Data;
}

/** A copy of an array or object, with each array or object in it replaced. */
export function mapObjects<Data extends object>(data: Data, map: (inner: object) => unknown): Data {
  const mapped = (value: unknown): unknown =>
    typeof value === 'object' && value !== null ? map(value) : value;
  if (Array.isArray(data)) return data.map(mapped) as Data;
  const copy = { ...data } as Record<string, unknown>;
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = mapped(copy[key]);
  return copy as Data;
}

export function copyOf<Data extends object>(
  data: Data,
  onCopy?: (from: object, to: object) => void,
): Data {
  const copy = mapObjects(data, (inner) => copyOf(inner, onCopy));
  onCopy?.(data, copy);
  return copy;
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
