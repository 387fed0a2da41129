import { isLibraryFile } from '../libraries/aspects/files';
import type { AppModel } from '../model/app-model';
import type { Comparison } from '../model/outline';
import type { Diagnosis } from '../model/report';
import { tsMorph } from '../static/compiler';
import { readEnvironment } from '../static/project/environment';
import { isSourceFile, matchFiles, selectSpecs } from '../static/project/globs';
import { memoryFileSystem } from '../static/project/memory';
import { isInside, resolvePath } from '../static/project/paths';
import { createResolver } from '../static/project/resolver';
import { resolveRuleIds } from './config/rule-ids';
import type { Host } from './host';
import { KeptWork } from './incremental/reuse';
import { activateRules } from './plan/active-rules';
import type { Plan } from './plan/plan';
import type { AnyRule } from './rule/rule';
import { runStages } from './scan';
import type { DoctorConfig } from './config/options';

export interface MemoryScanOptions {
  /** Texts by path, absolute or relative to `root`. Manifests and schemas may be among them. */
  readonly files: Readonly<Record<string, string>>;
  readonly root?: string;
  /** Only these run. */
  readonly rules: readonly AnyRule[];
  readonly config?: DoctorConfig;
  readonly container?: AppModel;
  /** @internal */
  readonly comparison?: Comparison;
}

/** Scans one project without touching a disk, so it also runs in a browser. */
export async function scanInMemory(options: MemoryScanOptions): Promise<Diagnosis> {
  const startedAt = performance.now();
  const plan = planOf(options);
  const { container, comparison } = options;
  const run = { startedAt, container, comparison, needsNest: false };
  return runStages(plan, new KeptWork().reuseFor(plan), run);
}

function planOf({ files, root = '/project', rules, config: given = {} }: MemoryScanOptions): Plan {
  const texts = Object.fromEntries(
    Object.entries(files).map(([path, text]) => [resolvePath(root, path), text]),
  );
  const paths = Object.keys(texts).sort();
  const ids = rules.map(({ meta }) => meta.id);
  const { config, warnings: unknownIds } = resolveRuleIds(given, ids);
  const warnings = [...unknownIds];
  const warn = (message: string): void => void warnings.push(message);
  const fs = memoryFileSystem(texts);
  const host: Host = {
    fs,
    resolve: createResolver(fs, root, { warn }),
    readSource: (file) => ({ text: fs.readText(file) ?? '' }),
    morphFileSystem() {
      const fileSystem = new (tsMorph().InMemoryFileSystemHost)();
      for (const [path, text] of Object.entries(texts)) fileSystem.writeFileSync(path, text);
      return fileSystem;
    },
    libraryFilesIn: (directory) =>
      paths.filter((path) => isLibraryFile(path) && isInside(directory, path)),
    // Nothing of this scan is stored, so a fingerprint only has to be unique.
    digest: (text) => text.replaceAll('\0', '|'),
  };
  const environment = readEnvironment(fs, root, { warn });
  const project = {
    name: environment.name,
    root,
    files: paths.filter(isSourceFile(root, config)),
    specs: config.tests ? paths.filter(selectSpecs(root, config).takes) : undefined,
    environment,
    config,
    rules: activateRules({ builtIn: [], custom: rules, config, source: 'The config', warn }),
    rulesKey: '',
    ignores: matchFiles(root, config.ignore?.files),
  };
  return { root, host, projects: [project], layout: 'plain', filesByMember: () => [], warnings };
}
