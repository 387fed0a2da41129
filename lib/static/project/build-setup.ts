import { asString, valueAt } from './json';
import { manifestAbove } from './manifest';
import { nestCliIn, type NestTarget, toBuilder } from './nest-cli';
import { childOf, directoryOf, findUp, isInside, resolvePath, typeScriptFilesAt } from './paths';
import type { Reader } from './reader';
import type { CompilerSettings } from './types';

/** How a project is built, as far as its tools' files say. */
export interface BuildSetup {
  readonly entryFiles: readonly string[];
  /** Absent when it is left to the usual names. */
  readonly tsconfigFile?: string;
  /** Absent when neither the Nest CLI nor a script is known to build it. */
  readonly builder?: CompilerSettings['builder'];
  readonly plugins?: readonly string[];
}

export function readBuildSetup(reader: Reader, root: string): BuildSetup {
  const exists = (file: string | undefined): file is string => !!file && reader.fs.isFile(file);
  const { target, apps = [] } =
    findUp(root, (directory) => nestTargets(reader, directory, root)) ?? {};
  const nx = nxOptions(reader, root);
  const script = scriptOptions(reader, root);
  const named = [...new Set([...apps.map(({ entry }) => entry), nx.main])].filter(exists);
  return {
    entryFiles:
      named.length > 0 ? named : typeScriptFilesAt(childOf(root, 'src/main')).filter(exists),
    tsconfigFile: [script.tsconfigFile, target?.tsconfigFile, nx.tsconfigFile].find(exists),
    builder: script.builder ?? target?.builder ?? nx.builder,
    plugins: pluginsOf(reader, root, target),
  };
}

/** Those of the Nest CLI, and those that Nx or webpack is told to load. */
function pluginsOf(
  reader: Reader,
  root: string,
  target: NestTarget | undefined,
): string[] | undefined {
  const namesIn = (text: string | undefined, pattern: RegExp): string[] =>
    text?.match(pattern) ?? [];
  const names = [
    ...namesIn(JSON.stringify(target?.plugins), /@nestjs\/[\w-]+/g),
    ...['project.json', 'webpack.config.js'].flatMap((name) =>
      namesIn(reader.fs.readText(childOf(root, name)), /@nestjs\/[\w-]+(?=\/(?:dist\/)?plugin)/g),
    ),
  ];
  return names.length > 0 ? names : undefined;
}

/** What the `nest-cli.json` in the directory says about `root`, which may be one of its projects. */
function nestTargets(
  reader: Reader,
  directory: string,
  root: string,
): { target: NestTarget; apps: NestTarget[] } | undefined {
  const cli = nestCliIn(reader, directory);
  if (!cli) return undefined;
  const apps = cli.apps.filter(({ entry }) => directory === root || isInside(root, entry));
  const target =
    apps[0] ??
    cli.projects.find((project) => isInside(project.root, root) || isInside(root, project.root)) ??
    cli.apps.find(({ sourceRoot }) => isInside(sourceRoot, root));
  return target && { target, apps };
}

/** The flags of the `build` script beat `nest-cli.json`, as they do for the CLI. */
function scriptOptions(reader: Reader, root: string): Omit<BuildSetup, 'entryFiles'> {
  const manifest = manifestAbove(reader, root);
  const script = asString(valueAt(manifest?.json, 'scripts', 'build'));
  if (!manifest || !script) return {};
  const nest = /\bnest build\b[^&|;]*/.exec(script)?.[0];
  const command = nest ?? /\btsc\s[^&|;]*/.exec(script)?.[0] ?? '';
  const path = /\s(?:-p|--path|--project)[\s=]+["']?([^\s"']+)/.exec(command)?.[1];
  const builder = /\s--webpack(\s|$)/.test(nest ?? '')
    ? 'webpack'
    : /\s(?:-b|--builder)[\s=]+(\w+)/.exec(nest ?? '')?.[1];
  return {
    // A script above a project may build any of its siblings.
    tsconfigFile: path && manifest.directory === root ? resolvePath(root, path) : undefined,
    builder: toBuilder(builder ?? (!nest && /(^|[\s&;])swc\s/.test(script) ? 'swc' : undefined)),
  };
}

function nxOptions(
  reader: Reader,
  root: string,
): Omit<BuildSetup, 'entryFiles'> & { main?: string } {
  const build = valueAt(reader.read(childOf(root, 'project.json')), 'targets', 'build');
  const nxFile =
    build && findUp(root, (directory) => [childOf(directory, 'nx.json')].find(reader.fs.isFile));
  if (typeof nxFile !== 'string') return {};
  const option = (key: string): string | undefined => {
    const written = asString(valueAt(build, 'options', key));
    const path = written?.replace('{workspaceRoot}', '.').replace('{projectRoot}', () => root);
    return path && resolvePath(directoryOf(nxFile), path);
  };
  const executor = asString(valueAt(build, 'executor'))?.split(':').at(-1);
  const usesSwc = valueAt(build, 'options', 'compiler') === 'swc';
  return {
    main: option('main')?.endsWith('/index.ts') ? undefined : option('main'),
    tsconfigFile: option('tsConfig'),
    builder: usesSwc ? 'swc' : toBuilder(executor),
  };
}
