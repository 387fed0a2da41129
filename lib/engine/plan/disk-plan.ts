import { builtInRules } from '../../../rules';
import { memoize } from '../../model/collections';
import { ValidationError } from '../../model/errors';
import { absolutePath, diskFileSystem } from '../../static/project/disk';
import { readEnvironment } from '../../static/project/environment';
import { findSourceFiles } from '../../static/project/find-files';
import { matchFiles } from '../../static/project/globs';
import { findProjects, ownerOf } from '../../static/project/projects';
import { readBaseline } from '../baseline';
import { loadConfig } from '../config/load';
import type { LoadedConfig } from '../config/load';
import { didYouMean } from '../config/nearest';
import { resolveRuleIds } from '../config/rule-ids';
import { loadCustomRules } from '../custom/load';
import type { ScanOptions } from '../scan-options';
import { activateRules } from './active-rules';
import { createDiskHost } from './disk-host';
import type { Overlay } from './disk-host';
import type { Plan, ProjectPlan } from './plan';

interface Member {
  readonly name: string;
  readonly root: string;
}

/** Finds the projects, their files, config and rules. */
export function planScan(options: ScanOptions, overlay?: Overlay): Plan {
  const root = checkedDirectory(options.directory);
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const host = createDiskHost(root, warn, overlay);
  const { configFile, overrides } = options;
  const rootConfig = loadConfig({ directory: root, configFile, overrides });
  const found = options.monorepo === false ? undefined : findProjects(root);
  const members = found?.projects ?? [];
  warnings.push(...rootConfig.warnings, ...(found?.warnings ?? []));

  const knownRuleIds = new Set(builtInRules.map(({ meta }) => meta.id));
  const customRulesIn = memoize((directory: string) => loadCustomRules(directory, host));
  const configOf = memoize((member: Member) =>
    loadConfig({ directory: member.root, overrides, inherited: rootConfig }),
  );
  const filesUnder = memoize((loaded: string) => {
    const [directory, globs] = JSON.parse(loaded) as [string, LoadedConfig['config']];
    return findSourceFiles(directory, globs, { warn });
  });

  // The root's globs may be written from the root or from the project, so both readings count.
  const filesOf = memoize((member: Member): string[] => {
    const { config, directory } = configOf(member);
    const { include, exclude = [] } = config;
    const bases = include ? [member.root, directory] : [member.root];
    const listed = bases.flatMap((base) => filesUnder(JSON.stringify([base, { include, exclude }])));
    const isExcluded = matchFiles(directory, exclude);
    return [...new Set(listed)]
      .filter((file) => ownerOf(members, file) === member && !isExcluded(file))
      .sort();
  });

  function planProject(member?: Member): ProjectPlan {
    const projectRoot = member?.root ?? root;
    const loaded = member ? configOf(member) : rootConfig;
    const { customRulesDir, ignore, exclude = [] } = loaded.config;
    const custom = customRulesDir === undefined ? undefined : customRulesIn(customRulesDir);
    const customRules = custom?.rules ?? [];
    for (const { meta } of customRules) knownRuleIds.add(meta.id);
    const ids = [...builtInRules, ...customRules].map(({ meta }) => meta.id);
    const { config, warnings: unknownIds } = resolveRuleIds(loaded.config, ids);
    warnings.push(...loaded.warnings, ...(custom?.warnings ?? []), ...unknownIds);

    const source = loaded.file ?? 'The config';
    const rules = activateRules({ builtIn: builtInRules, custom: customRules, config, source, warn });
    const environment = readEnvironment(host.fs, projectRoot, { name: member?.name, warn });
    const ignored = [...(ignore?.files ?? []), ...exclude];
    const matchers = [projectRoot, loaded.directory].map((base) => matchFiles(base, ignored));
    return {
      name: member?.name ?? environment.name,
      root: projectRoot,
      files: member ? filesOf(member) : findSourceFiles(root, config, { warn }),
      environment,
      config,
      rules,
      rulesKey: JSON.stringify([[...rules.keys()], config.rules, custom?.digest]),
      ignores: (file) => matchers.some((matches) => matches(file)),
    };
  }

  const projects = members.length > 0 ? members.filter(isChosen).map(planProject) : [planProject()];
  function isChosen({ name }: Member): boolean {
    return options.project === undefined || name === options.project;
  }
  if (options.project !== undefined && projects[0]?.name !== options.project) {
    throw unknownProject(options.project, root, members);
  }

  const isPicked = options.project !== undefined;
  return {
    root,
    host,
    projects,
    layout: members.length === 0 ? 'plain' : isPicked ? 'member' : 'monorepo',
    filesBeside: (project) => members.filter(({ name }) => name !== project.name).flatMap(filesOf),
    knownRuleIds: [...knownRuleIds],
    baseline: readBaseline(root),
    minScore: (isPicked ? projects[0]?.config.minScore : undefined) ?? rootConfig.config.minScore,
    warnings,
  };
}

function checkedDirectory(directory: string): string {
  if (typeof directory !== 'string' || directory.trim() === '') {
    throw new ValidationError('The path to scan must be a non-empty string.');
  }
  const root = absolutePath(directory);
  if (diskFileSystem.isDirectory(root)) return root;
  const cause = diskFileSystem.isFile(root) ? 'is a file, not a directory' : 'does not exist';
  throw new ValidationError(`${root} ${cause}.`);
}

function unknownProject(name: string, root: string, members: readonly Member[]): ValidationError {
  const names = members.map((member) => member.name);
  return new ValidationError(
    names.length === 0
      ? `There is no project "${name}": ${root} is not a monorepo.`
      : `There is no project "${name}".${didYouMean(name, names)} The projects are: ${names.join(', ')}.`,
  );
}
