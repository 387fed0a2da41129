import { ts } from '../../static/compiler';

/** The kind that a key of `visitors` stands for: its name, or its number. */
export function kindOf(key: string): number | undefined {
  const found: unknown = Object.hasOwn(ts.SyntaxKind, key) && Reflect.get(ts.SyntaxKind, key);
  if (typeof found === 'string') return Number(key);
  return typeof found === 'number' ? found : undefined;
}
