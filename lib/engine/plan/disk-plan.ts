import { builtInRules } from '../../../rules';
import { isLibraryFile } from '../../libraries/aspects/files';
import { memoize } from '../../model/collections';
import { ValidationError } from '../../model/errors';
import { digestOf } from '../../static/project/digest';
import { diskFileSystem, readSource } from '../../static/project/disk';
import { readEnvironment } from '../../static/project/environment';
import { filesBelow } from '../../static/project/files-below';
import { findSourceFiles, findSpecFiles } from '../../static/project/find-files';
import { matchFiles } from '../../static/project/globs';
import type { ResolverSupply } from '../../static/project/lasting-resolver';
import { nearestManifest } from '../../static/project/manifest';
import { findProjects, ownerOf } from '../../static/project/projects';
import type { Project } from '../../static/project/projects';
import type { Disk } from '../../static/project/snapshot';
import { readBaseline } from '../config/baseline';
import { loadConfig } from '../config/load';
import { didYouMean } from '../../model/nearest';
import { resolveRuleIds } from '../config/rule-ids';
import type { Host } from '../host';
import { loadCustomRules } from '../rule/custom/load';
import type { ScanOptions } from '../config/options';
import { activateRules } from './active-rules';
import type { Plan, ProjectPlan } from './plan';
import { filesOfProject, hasNestSource } from './project-files';

interface Place {
  readonly root: string;
  /** Everything is read through it, or the cache would miss a change. */
  readonly fs: Disk;
  readonly resolverFor: ResolverSupply;
}

/** Finds the projects, their files, config and rules. */
export function planScan(options: ScanOptions, { root, fs, resolverFor }: Place): Plan {
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const host: Host = {
    fs,
    resolve: resolverFor(root, fs, warn),
    readSource: fs.readSource,
    libraryFilesIn: memoize((directory: string) => filesBelow(fs, directory, isLibraryFile)),
    digest: digestOf,
  };
  const { configFile, overrides } = options;
  const rootConfig = loadConfig({ directory: root, configFile, overrides, fs });
  const found = options.monorepo === false ? undefined : findProjects(root, fs);
  const members = found?.projects ?? [];
  warnings.push(...rootConfig.warnings, ...(found?.warnings ?? []));

  const knownRuleIds = new Set(builtInRules.map(({ meta }) => meta.id));
  // Rules are run, and code that is still being typed must not be.
  const saved = options.hasUnsavedTexts ? { ...host, fs: diskFileSystem, readSource } : host;
  const customRulesIn = memoize((directory: string) => loadCustomRules(directory, saved));
  const configOf = memoize((member: Project) =>
    loadConfig({ directory: member.root, overrides, inherited: rootConfig, fs }),
  );
  const filesOf = memoize((member: Project): string[] =>
    findSourceFiles(member.root, configOf(member).config, { fs, warn, workspaceRoot: root }).filter(
      (file) => (ownerOf(members, file) ?? member) === member,
    ),
  );

  const isExcludedAtRoot = matchFiles(root, rootConfig.config.exclude);

  function planProject(member?: Project): ProjectPlan {
    const projectRoot = member?.root ?? root;
    const loaded = member ? configOf(member) : rootConfig;
    const { customRulesDir, ignore, exclude } = loaded.config;
    const custom = customRulesDir === undefined ? undefined : customRulesIn(customRulesDir);
    const customRules = custom?.rules ?? [];
    for (const { meta } of customRules) knownRuleIds.add(meta.id);
    const ids = [...builtInRules, ...customRules].map(({ meta }) => meta.id);
    const { config, warnings: unknownIds } = resolveRuleIds(loaded.config, ids);
    warnings.push(...loaded.warnings, ...(custom?.warnings ?? []), ...unknownIds);

    const source = loaded.file ?? 'The config';
    const rules = activateRules({
      builtIn: builtInRules,
      custom: customRules,
      config,
      source,
      warn,
    });
    const environment = readEnvironment(fs, projectRoot, { name: member?.name, warn });
    const isIgnored = matchFiles(projectRoot, ignore?.files);
    const isExcluded = matchFiles(projectRoot, exclude);
    return {
      name: member?.name ?? environment.name,
      root: projectRoot,
      ...filesOfProject({
        fs,
        selected: member ? filesOf(member) : findSourceFiles(root, config, { fs, warn }),
        config,
        environment,
        members,
        isExcludedAtRoot,
      }),
      specs: config.tests
        ? findSpecFiles(projectRoot, config, { fs, warn, workspaceRoot: root }).filter(
            (file) => !member || (ownerOf(members, file) ?? member) === member,
          )
        : undefined,
      hasNestSource: () =>
        !options.isSourceless &&
        hasNestSource(fs, member?.root ?? nearestManifest(fs, root)?.directory ?? root),
      environment,
      config,
      rules,
      rulesKey: JSON.stringify([[...rules.keys()], config.rules, custom?.digest]),
      hasImpureRules: custom?.isImpure,
      ignores: memoize((file) => isIgnored(file) || isExcluded(file)),
    };
  }

  const projects = members.length > 0 ? members.filter(isChosen).map(planProject) : [planProject()];
  function isChosen(member: Project): boolean {
    if (options.project !== undefined) return member.name === options.project;
    return !member.isUnlisted || filesOf(member).length > 0;
  }
  if (options.project !== undefined && projects[0]?.name !== options.project) {
    throw unknownProject(options.project, root, members);
  }

  if (projects.some(({ specs }) => specs) && !projects.some(({ specs }) => specs?.length))
    warn(`No test was checked: ${root} has no spec, or \`exclude\` leaves none.`);

  const isPicked = options.project !== undefined;
  const planNeighbour = memoize(planProject);
  const neighbourOwning = memoize((file: string) => {
    const member = ownerOf(members, file);
    const isTaken = member && !isChosen(member) && filesOf(member).includes(file);
    return isTaken ? planNeighbour(member) : undefined;
  });
  return {
    root,
    host,
    projects,
    layout: members.length === 0 ? 'plain' : isPicked ? 'member' : 'monorepo',
    filesByMember: () => members.map(filesOf),
    neighbourOwning,
    knownRuleIds: [...knownRuleIds],
    baseline: readBaseline(root, fs),
    minScore: (isPicked ? projects[0]?.config.minScore : undefined) ?? rootConfig.config.minScore,
    extras: { traces: options.traces, env: options.env },
    warnings,
  };
}

function unknownProject(name: string, root: string, members: readonly Project[]): ValidationError {
  const names = members.map((member) => member.name);
  return new ValidationError(
    names.length === 0
      ? `There is no project "${name}": ${root} is not a monorepo.`
      : `There is no project "${name}".${didYouMean(name, names)} The projects are: ${names.join(', ')}.`,
  );
}
