import { matchFiles, partitionGlobs, selectFiles, within } from './globs';
import { asString, asStrings, valueAt } from './json';
import { type Manifest, manifestAbove, manifestIn } from './manifest';
import { childOf, comparePaths, directoryOf, findUp } from './paths';
import { perReader, type Reader } from './reader';
import { walk } from './walk';

/** One way in which a directory lists its packages. */
export interface Layout {
  readonly file: string;
  readonly tool: 'pnpm' | 'npm' | 'nx' | 'lerna';
  readonly globs: readonly string[];
}

/** The workspace files in a directory, in the order in which they are tried. */
export const layoutsIn = perReader((reader, root): Layout[] => {
  const layout = (tool: Layout['tool'], name: string, globs: unknown): Layout => ({
    file: childOf(root, name),
    tool,
    globs: asStrings(globs),
  });
  const has = (name: string): boolean => reader.fs.isFile(childOf(root, name));
  const read = (name: string, key: string): unknown => reader.read(childOf(root, name))?.[key];
  const workspaces = read('package.json', 'workspaces');
  // Many hold only pnpm's settings, and are not worth loading the YAML parser for.
  const pnpm = reader.fs.readText(childOf(root, 'pnpm-workspace.yaml'));
  const pnpmGlobs = pnpm?.includes('packages') ? read('pnpm-workspace.yaml', 'packages') : [];
  const usesLerna = has('lerna.json') && read('lerna.json', 'useWorkspaces') !== true;
  return [
    has('pnpm-workspace.yaml')
      ? layout('pnpm', 'pnpm-workspace.yaml', pnpmGlobs)
      : layout('npm', 'package.json', valueAt(workspaces, 'packages') ?? workspaces),
    layout('nx', 'nx.json', has('nx.json') ? '**' : []),
    layout(
      'lerna',
      'lerna.json',
      usesLerna ? (read('lerna.json', 'packages') ?? 'packages/*') : [],
    ),
  ].filter(({ globs }) => globs.length > 0);
});

/** The directories of a layout's packages or Nx projects, sorted. */
export function membersOf(reader: Reader, { file, tool, globs }: Layout): string[] {
  const root = directoryOf(file);
  const { wanted, unwanted } = partitionGlobs(root, globs);
  const marker = tool === 'nx' ? 'project.json' : 'package.json';
  const isLeftOut = matchFiles(root, tool === 'nx' ? ['dist', 'tmp', marker] : unwanted);
  const selection = selectFiles(
    root,
    wanted.map((glob) => within(glob, marker)),
  );
  const found = walk(reader, root, selection).filter((file) => !isLeftOut(file));
  const members = new Set(found.map(directoryOf));
  // A build may copy a package's manifest into its output.
  const isOutput = (member: string): boolean =>
    members.has(/^(.*)\/(dist|build|out)(\/|$)/.exec(member)?.[1] ?? '');
  return [...members].filter((member) => !isOutput(member)).sort(comparePaths);
}

const workspaceRootAbove = perReader((reader, directory) =>
  findUp(directory, (ancestor) => (layoutsIn(reader, ancestor).length > 0 ? ancestor : undefined)),
);

/** The outermost directory whose settings can apply to this one. */
export function ceilingOf(reader: Reader, directory: string): string | undefined {
  return workspaceRootAbove(reader, directory) ?? manifestAbove(reader, directory)?.directory;
}

const packagesIn = perReader((reader, root) => {
  const packages = new Map<string, Manifest>();
  for (const directory of layoutsIn(reader, root).flatMap((layout) => membersOf(reader, layout))) {
    const manifest = manifestIn(reader, directory);
    const name = asString(manifest?.json.name);
    if (manifest && name && !packages.has(name)) packages.set(name, manifest);
  }
  return packages;
});

/** The package of that name in a workspace around the directory, installed or not. */
export function workspacePackage(reader: Reader, from: string, name: string): Manifest | undefined {
  return findUp(from, (ancestor) => packagesIn(reader, ancestor).get(name));
}
