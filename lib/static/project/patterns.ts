import { asRecord, isRecord, type JsonObject } from './json';

/**
 * Looks a name up in tsconfig `paths` or a manifest's `exports` or `imports`: the exact key, else
 * the `*` pattern with the longest prefix. The targets of every condition are given, in order.
 */
export function matchPattern(
  table: JsonObject,
  name: string,
): { key: string; targets: string[] } | undefined {
  if (Object.hasOwn(table, name)) return { key: name, targets: targetsOf(table[name]) };
  let best: { key: string; prefix: string; star: string } | undefined;
  for (const key of Object.keys(table)) {
    const starAt = key.indexOf('*');
    const prefix = key.slice(0, starAt);
    if (starAt < 0 || !name.startsWith(prefix)) continue;
    const suffix = key.split('*')[1]!;
    if (name.length < prefix.length + suffix.length || !name.endsWith(suffix)) continue;
    if (best && best.prefix.length >= prefix.length) continue;
    best = { key, prefix, star: name.slice(prefix.length, name.length - suffix.length) };
  }
  if (!best) return undefined;
  const { key, star } = best;
  return { key, targets: targetsOf(table[key]).map((target) => target.split('*').join(star)) };
}

/** What a manifest's `exports` gives for `.` or `./subpath`. */
export function exportedTargets(manifest: JsonObject, subpath: string): string[] {
  const { exports } = manifest;
  const hasSubpaths = Object.keys(asRecord(exports)).some((key) => key.startsWith('.'));
  return matchPattern(hasSubpaths ? asRecord(exports) : { '.': exports }, subpath)?.targets ?? [];
}

function targetsOf(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap(targetsOf);
  if (!isRecord(value)) return [];
  return Object.entries(value).flatMap(([condition, target]) =>
    condition === 'browser' ? [] : targetsOf(target),
  );
}
