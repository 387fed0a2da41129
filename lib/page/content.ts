import { explainRule, listRules } from '../engine/rule/catalog';
import { memoize } from '../model/collections';
import type { Diagnosis } from '../model/report';
import { maskSecrets } from '../model/secrets';
import { comparedWithProcess } from '../model/variables';
import type { PageData, PageExtras } from './protocol';

export { labSourcesOf } from './lab-sources';

/** Paths and hashes, which can look like keys and must stay whole. */
const VERBATIM = new Set(['file', 'filePath', 'root', 'fingerprint']);

export function pageDataOf(
  { report, apps, entryTables, rules, offIn, files, minScore }: Diagnosis,
  madeAt = Date.now(),
): PageData {
  const rulePages = Object.fromEntries(listRules().flatMap(({ id }) => pageOf(id)));
  const { traces, env, ...rest } = report;
  return {
    ...masked({ report: rest, apps, entryTables }),
    rules,
    offIn,
    files,
    minScore,
    rulePages,
    madeAt,
  };
}

export function pageExtrasOf({ report }: Diagnosis, isSet?: (name: string) => boolean): PageExtras {
  const { traces, env } = report;
  return { ...masked({ traces }), env: env && isSet ? comparedWithProcess(env, isSet) : env };
}

function pageOf(id: string): [id: string, markdown: string][] {
  try {
    return [[id, explainRule(id)]];
  } catch {
    // Tools that shrink node_modules delete Markdown. The rule's description stands in.
    return [];
  }
}

/** The model quotes the source here and there: a string token, a path, a computed entry. */
function masked<Data>(data: Data): Data {
  const mask = memoize(maskSecrets);
  const text = JSON.stringify(data, (key, value: unknown) =>
    typeof value === 'string' && !VERBATIM.has(key) ? mask(value) : value,
  );
  return JSON.parse(text) as Data;
}
