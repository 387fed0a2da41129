import { maskSecrets } from '../../lib/rule-api';

/** `A`, `A and B`, `A, B and C`. Past `limit` names it ends in `and 3 more`. */
export function listOf(
  names: Iterable<string>,
  conjunction: 'and' | 'or' = 'and',
  limit = 5,
): string {
  const all = [...names];
  const shown =
    all.length > limit + 1 ? [...all.slice(0, limit), `${all.length - limit} more`] : all;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

/** The form that agrees with the count: `plural(2, 'route')`, `plural(1, 'is', 'are')`. */
export function plural(count: number, one: string, many = `${one}s`): string {
  return count === 1 ? one : many;
}

/** `1 route`, `2 routes`. */
export function countOf(count: number, one: string, many?: string): string {
  return `${count} ${plural(count, one, many)}`;
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Cuts code short enough for a message, which quotes no secret and no provider's value. */
export function shorten(code: string): string {
  const text = maskSecrets(code).replace(/\buseValue\b[^]*/, 'useValue: … }');
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

/** `A → B → A`. A very long one keeps its ends. */
export function cycleOf(names: readonly string[]): string {
  const shown =
    names.length > 20
      ? [...names.slice(0, 5), `${names.length - 10} more`, ...names.slice(-5)]
      : names;
  return [...shown, names[0]].join(' → ');
}
