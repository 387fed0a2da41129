import picomatch from 'picomatch';
import { isInside, relativePath, SOURCE_FILE, withSlashes } from './paths';

export interface FileGlobs {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

/** Chooses files by their path from a root, and says which directories are worth entering. */
export interface Selection {
  /** Where to start looking: the root, and any directory outside it that a glob names. */
  readonly starts: readonly string[];
  enters(directory: string): boolean;
  takes(file: string): boolean;
}

type Matcher = (relative: string) => boolean;

const TYPESCRIPT_FILES = '**/*.{ts,mts,cts,tsx}';

// The default `exclude`. As globs these would cost several times the walk itself.
const EXCLUDED_DIRECTORY =
  /^(dist|build|coverage)\/|(^|\/)(node_modules|tests?|__tests__|__mocks__|__fixtures__|mocks?|seeders?)\//;
const EXCLUDED_FILE = /\.(spec|test|e2e-spec|e2e-test|d|mock|seed|seeder)\.[cm]?tsx?$/;

const OUTPUT_DIRECTORY = /^(dist|build|coverage)$/;
const SPEC_FILE = /[.-](spec|test|e2e)\.[cm]?tsx?$/;

/** A glob as picomatch needs it, from one as people write it. */
function normalizeGlob(root: string, written: string): string {
  if (written.startsWith('!') && !written.startsWith('!(')) {
    return `!${normalizeGlob(root, written.slice(1))}`;
  }
  // Beside forward slashes, a backslash before a bracket escapes it. Any other is a separator.
  const glob = written.includes('/')
    ? written.replace(/\\(?![[\](){}])/g, '/')
    : withSlashes(written);
  return (isInside(root, glob) ? relativePath(root, glob) : glob)
    .replace(/\/+/g, '/')
    .replace(/^(\.?\/)+|\/$/g, '')
    .replace(/(?<![?*+@!\\])\(([^|()]*)\)/g, '\\($1\\)')
    .replace(/^\.?$/, '.');
}

/** Splits off the globs that start with `!`. */
export function partitionGlobs(
  root: string,
  written: readonly string[],
): { wanted: string[]; unwanted: string[] } {
  const globs = written.filter((glob) => glob !== '').map((glob) => normalizeGlob(root, glob));
  const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob);
  return {
    wanted: globs.filter((glob) => !isNegated(glob)),
    unwanted: globs.filter(isNegated).map((glob) => glob.slice(1)),
  };
}

export function within(directoryGlob: string, glob: string): string {
  return directoryGlob === '.' ? glob : `${directoryGlob}/${glob}`;
}

/** A glob that names a directory also matches what is in it. */
function withContents(globs: readonly string[]): Matcher {
  const all = globs.flatMap((glob) => [glob, within(glob, '**')]);
  return matcherOf(all, { dot: true });
}

/** macOS may store an accent as a character of its own, in a path or in a glob. */
function matcherOf(globs: readonly string[], options?: picomatch.PicomatchOptions): Matcher {
  const matches = picomatch(
    globs.map((glob) => glob.normalize()),
    options,
  );
  return (relative) => matches(relative.normalize());
}

/** Whether a file is one of `ignore.files`. A glob that starts with `!` takes files back. */
export function matchFiles(root: string, globs: readonly string[] = []): (file: string) => boolean {
  const { wanted, unwanted } = partitionGlobs(root, globs);
  const [isWanted, isUnwanted] = [withContents(wanted), withContents(unwanted)];
  return (file) => {
    const relative = relativePath(root, file);
    return isWanted(relative) && !isUnwanted(relative);
  };
}

/** The files that match any of the normalised globs. Only a glob that names it enters a dot-directory. */
export function selectFiles(root: string, globs: readonly string[]): Selection {
  const matches = matcherOf(globs);
  const reaches = globs.map((glob) => ({
    base: picomatch.scan(glob, { unescape: true }).base.replace(/(^|\/)[^/]*\(.*/, ''),
    depth: glob.includes('**') ? Infinity : glob.split('/').length,
    namesDots: /(^|[/{,])\.[^./]/.test(glob),
  }));
  return {
    starts: [...new Set(['.', ...reaches.map(({ base }) => base).filter(isOutside)])],
    enters(directory) {
      const relative = relativePath(root, directory).normalize();
      if (/(^|\/)node_modules$/.test(relative)) return false;
      const isDotted = /(^|\/)\.[^./][^/]*$/.test(relative);
      const depth = relative.split('/').length;
      return reaches.some(
        (reach) =>
          depth < reach.depth &&
          (reach.namesDots || !isDotted) &&
          (!reach.base || leadsTo(relative, reach.base.normalize())),
      );
    },
    takes: (file) => matches(relativePath(root, file)),
  };
}

function leadsTo(directory: string, base: string): boolean {
  return isInside(base, directory) || isInside(directory, base);
}

function isOutside(relative: string): boolean {
  return isInside('..', relative);
}

/** `include` replaces its default; `exclude` adds to its own. */
export function selectSources(root: string, { include, exclude = [] }: FileGlobs): Selection {
  const { wanted, unwanted } = partitionGlobs(root, include ?? []);
  const globs = include?.length === 0 || wanted.length > 0 ? wanted : [TYPESCRIPT_FILES];
  const included = selectFiles(
    root,
    globs.flatMap((glob) =>
      SOURCE_FILE.test(glob) || glob === TYPESCRIPT_FILES
        ? [glob]
        : [glob, within(glob, TYPESCRIPT_FILES)],
    ),
  );
  const isExcluded = matchFiles(root, [...exclude, ...unwanted]);
  const takesBack = partitionGlobs(root, exclude).unwanted.length > 0;
  return {
    starts: included.starts,
    enters: (directory) =>
      included.enters(directory) &&
      !EXCLUDED_DIRECTORY.test(`${relativePath(root, directory)}/`) &&
      (takesBack || !isExcluded(directory)),
    takes: (file) =>
      SOURCE_FILE.test(file) &&
      !EXCLUDED_FILE.test(file) &&
      !EXCLUDED_DIRECTORY.test(relativePath(root, file)) &&
      included.takes(file) &&
      !isExcluded(file),
  };
}

/** The specs that `exclude` leaves, in test folders too. `include` chooses what is scored, and has no say. */
export function selectSpecs(root: string, { exclude }: FileGlobs): Selection {
  const all = selectFiles(root, [TYPESCRIPT_FILES]);
  const isExcluded = matchFiles(root, exclude);
  return {
    starts: all.starts,
    enters: (directory) =>
      all.enters(directory) && !OUTPUT_DIRECTORY.test(relativePath(root, directory)),
    takes: (file) => SPEC_FILE.test(file) && all.takes(file) && !isExcluded(file),
  };
}

/** Whether a scan would take the file, without looking at the disk. */
export function isSourceFile(root: string, globs: FileGlobs = {}): (file: string) => boolean {
  return selectSources(root, globs).takes;
}
