export type Part =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'parameter'; readonly constraint?: string }
  | { readonly kind: 'wildcard' };

/** One way to spell out a path: `/a{/:b}` has two. */
export type Variant = readonly Part[];

/** A path as one router reads it. */
export interface Pattern {
  readonly parameters: readonly string[];
  /** Absent when the path is a regular expression that cannot be taken apart. */
  readonly variants?: readonly Variant[];
  /** Equal for paths that differ only in what the router ignores, such as parameter names. */
  readonly key: string;
  test(url: string): boolean;
}

export type Reading = Pattern | { readonly rejection: string };

export function isPattern(reading: Reading): reading is Pattern {
  return !('rejection' in reading);
}

/** Path libraries refuse a path by throwing. */
export function tryReading(read: () => Pattern): Reading {
  try {
    return read();
  } catch (error) {
    return { rejection: (error as Error).message.replace(/; visit \S+ for info$/, '') };
  }
}

export const text = (value: string): Part => ({ kind: 'text', text: value });

export function spell(variant: Variant, fill: (part: Part) => string): string {
  return variant.map((part) => (part.kind === 'text' ? part.text : fill(part))).join('');
}

const ONE_SEGMENT = '\0';
const ANY_DEPTH = '\x01';

export function expressKey(variants: readonly Variant[]): string {
  const fill = (part: Part): string =>
    part.kind === 'parameter' ? ONE_SEGMENT + (part.constraint ?? '') : ANY_DEPTH;
  return variants
    .map((variant) =>
      spell(
        variant.map((part) => (part.kind === 'text' ? text(part.text.toLowerCase()) : part)),
        fill,
      ),
    )
    .join('\n');
}

/** Values no literal segment equals, and unlike enough that no constraint takes them all. */
const SAMPLE_VALUES = ['~', '90210', 'Zq.zq-zq'];

/** URLs that stand for all the pattern takes: whatever matches each of them covers it. */
export function samplesOf({ variants = [] }: Pattern): string[] {
  const urls = variants.flatMap((variant) =>
    SAMPLE_VALUES.map((value, index) =>
      spell(variant, (part) =>
        crossesSegments(part) ? value + `/${value}`.repeat(index * index * 4) : value,
      ),
    ),
  );
  return [...new Set(urls.map((url) => url || '/'))];
}

function crossesSegments(part: Part): boolean {
  if (part.kind !== 'parameter') return part.kind === 'wildcard';
  return part.constraint !== undefined && /[./]|\[\^|\\[SWD]/.test(part.constraint);
}

/** A variant by segments, lower-cased. `undefined` is any one segment; `open` allows any more. */
export interface Outline {
  readonly segments: readonly (string | undefined)[];
  readonly open: boolean;
}

export const ANY_PATH: Outline = { segments: [], open: true };

export function segmentsOf(url: string): string[] {
  return url.toLowerCase().split('/').filter(Boolean);
}

/** Outlines that together take at least what the pattern takes. */
export function outlinesOf({ variants }: Pattern): Outline[] {
  if (!variants) return [ANY_PATH];
  return variants.map((variant) => {
    const segments = segmentsOf(
      spell(variant, (part) => (crossesSegments(part) ? ANY_DEPTH : ONE_SEGMENT)),
    );
    const end = segments.findIndex((segment) => segment.includes(ANY_DEPTH));
    return {
      segments: (end < 0 ? segments : segments.slice(0, end)).map((segment) =>
        segment.includes(ONE_SEGMENT) ? undefined : segment,
      ),
      open: end >= 0,
    };
  });
}

export function outlinesOverlap(a: Outline, b: Outline): boolean {
  const [short, long] = a.segments.length <= b.segments.length ? [a, b] : [b, a];
  if (short.segments.length < long.segments.length && !short.open) return false;
  return short.segments.every((segment, index) => {
    const other = long.segments[index];
    return segment === undefined || other === undefined || segment === other;
  });
}
