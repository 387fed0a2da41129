import { isLibraryFile } from '../libraries/aspects/files';
import type { Diagnosis } from '../model/report';
import { maskSecrets } from '../model/secrets';
import { diskFileSystem } from '../static/project/disk';
import { readEnvironment } from '../static/project/environment';
import { isRecord, parseJson } from '../static/project/json';
import { createResolver } from '../static/project/resolver';
import type { FileSystem } from '../static/project/types';
import type { LabSources } from './protocol';

const SPECIFIER = /\bfrom\s*['"]([^'"\n]+)['"]/g;

/** The keys that steer a scan. Others, such as `scripts`, often hold environment values. */
const SETTINGS = new Set(
  [
    ['name', 'version', 'type', 'main', 'types', 'exports', 'imports', 'workspaces'],
    ['dependencies', 'devDependencies', 'peerDependencies'],
    ['extends', 'compilerOptions', 'references', 'files', 'include'],
    ['root', 'sourceRoot', 'entryFile', 'monorepo', 'projects'],
  ].flat(),
);

/** The scanned files with secrets masked, and the settings that resolve their imports. */
export function labSourcesOf({ files, report }: Diagnosis): LabSources {
  const schemas = (report.schema?.entities ?? []).map(({ filePath }) => filePath);
  const sources = new Map<string, string>();
  for (const file of new Set([...files, ...schemas.filter(isLibraryFile)])) {
    const text = diskFileSystem.readText(file);
    if (text !== undefined) sources.set(file, maskSecrets(text));
  }
  return Object.fromEntries([...sources, ...settingsFor(report.project.root, sources)]);
}

/** Watches which JSON files a scan of these sources reads. */
function settingsFor(root: string, sources: ReadonlyMap<string, string>): Map<string, string> {
  const settings = new Map<string, string>();
  const watched: FileSystem = {
    ...diskFileSystem,
    readText(file) {
      const text = diskFileSystem.readText(file);
      if (text !== undefined && file.endsWith('.json')) settings.set(file, settingsOf(text));
      return text;
    },
  };
  readEnvironment(watched, root);
  const resolve = createResolver(watched, root);
  for (const [file, text] of sources) {
    for (const [, specifier = ''] of text.matchAll(SPECIFIER)) resolve(specifier, file);
  }
  return settings;
}

function settingsOf(text: string): string {
  const parsed = parseJson(text);
  const entries = 'value' in parsed && isRecord(parsed.value) ? Object.entries(parsed.value) : [];
  // A dependency's URL may carry a registry's credentials.
  return JSON.stringify(
    Object.fromEntries(entries.filter(([key]) => SETTINGS.has(key))),
    (_, value: unknown) =>
      typeof value === 'string' ? (value.includes('://') ? '*' : maskSecrets(value)) : value,
  );
}
