import { groupBy } from '../../model/collections';
import { selectSources } from './globs';
import { childOf, comparePaths, directoryOf, findUp, isInside, relativePath } from './paths';
import type { Reader } from './reader';
import type { FileSystem } from './types';
import { walk } from './walk';

const NEST_IMPORT = /^[ \t]*(?:import\b|\})[^'"`\n]*['"]@nestjs\//m;
const MARKERS = [
  ['package.json', 'project.json', 'nest-cli.json'],
  ['tsconfig.json', 'tsconfig.app.json', 'tsconfig.lib.json'],
];

/** Told from the text, for the decisions that come before parsing. */
export function importsNest(fs: FileSystem, file: string): boolean {
  return NEST_IMPORT.test(fs.readText(file) ?? '');
}

/** The folders of a monorepo that hold Nest source and lie in none of its listed projects. */
export function unlistedProjects(
  reader: Reader,
  root: string,
  listed: readonly string[],
): string[] {
  if (listed.includes(root)) return [];
  const sources = selectSources(root, { exclude: ['tmp'] });
  const files = walk(reader, root, {
    ...sources,
    enters: (directory) => !listed.includes(directory) && sources.enters(directory),
  }).filter((file) => isInside(root, file) && !listed.some((one) => isInside(one, file)));

  // The root would take in every other package, which a script beside its manifest is not worth.
  const isNestSource = (file: string): boolean =>
    importsNest(reader.fs, file) &&
    (directoryOf(file) !== root || /NestFactory|@Module\(/.test(reader.fs.readText(file) ?? ''));
  return [...groupBy(files, (file) => homeOf(reader.fs, root, directoryOf(file)))]
    .filter(([, own]) => own.some(isNestSource))
    .map(([home]) => home)
    .sort(comparePaths);
}

/** The folder that would be listed, if the code in the directory were a project. */
function homeOf(fs: FileSystem, root: string, directory: string): string {
  for (const names of MARKERS) {
    const isMarked = (folder: string): boolean =>
      folder !== root && names.some((name) => fs.isFile(childOf(folder, name)));
    const marked = findUp(directory, (folder) => (isMarked(folder) ? folder : undefined), root);
    if (marked) return marked;
  }
  if (directory === root) return root;
  const folders = relativePath(root, directory).split('/');
  const usualDepth = /^(apps|libs|libraries|packages|services)$/.test(folders[0]!) ? 2 : 1;
  const depth = folders.includes('src') ? folders.indexOf('src') : usualDepth;
  return folders.slice(0, depth).reduce(childOf, root);
}
