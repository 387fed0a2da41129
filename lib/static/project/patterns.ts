import { asRecord, type JsonObject } from './json';

const OTHER_RUNTIMES = /^(browser|worker|workerd|edge-light|deno|bun|react-native|electron)$/;

/**
 * Looks a name up in tsconfig `paths` or a manifest's `exports` or `imports`: the exact key, else
 * the `*` pattern with the longest prefix. The targets of the conditions that hold come first.
 * The others follow, since they may lead to the source where a build's output does not.
 */
export function matchPattern(
  table: JsonObject,
  name: string,
  conditions?: readonly string[],
): { key: string; targets: string[] } | undefined {
  const targetsOf = (value: unknown): string[] => [
    ...new Set([
      ...(conditions ? targetsWhere(value, (key) => conditions.includes(key)) : []),
      ...targetsWhere(value, (key) => !OTHER_RUNTIMES.test(key)),
    ]),
  ];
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
export function exportedTargets(
  manifest: JsonObject,
  subpath: string,
  conditions?: readonly string[],
): string[] {
  const { exports } = manifest;
  const hasSubpaths = Object.keys(asRecord(exports)).some((key) => key.startsWith('.'));
  return (
    matchPattern(hasSubpaths ? asRecord(exports) : { '.': exports }, subpath, conditions)
      ?.targets ?? []
  );
}

function targetsWhere(value: unknown, holds: (condition: string) => boolean): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap((one) => targetsWhere(one, holds));
  return Object.entries(asRecord(value)).flatMap(([condition, target]) =>
    holds(condition) ? targetsWhere(target, holds) : [],
  );
}
