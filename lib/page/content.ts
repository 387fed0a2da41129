import { readFileSync } from 'node:fs';
import { memoize } from '../model/collections';
import type { Diagnosis } from '../model/report';
import { maskSecrets } from '../model/secrets';
import type { LabSources, PageData } from './protocol';

/** Paths and hashes, which can look like keys and must stay whole. */
const VERBATIM = new Set(['file', 'filePath', 'root', 'fingerprint']);

export function pageDataOf({ report, apps, rules, files, minScore }: Diagnosis): PageData {
  return { ...masked({ report, apps }), rules, files, minScore };
}

export function labSourcesOf({ files }: Diagnosis): LabSources {
  return Object.fromEntries(files.map((file) => [file, maskSecrets(readFileSync(file, 'utf8'))]));
}

/** The model quotes the source here and there: a string token, a path, a computed entry. */
function masked<Data>(data: Data): Data {
  const mask = memoize(maskSecrets);
  const text = JSON.stringify(data, (key, value: unknown) =>
    typeof value === 'string' && !VERBATIM.has(key) ? mask(value) : value,
  );
  return JSON.parse(text) as Data;
}
