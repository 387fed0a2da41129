import picomatch from 'picomatch';
import { partitionGlobs } from '../../static/project/globs';
import { relativePath } from '../../static/project/paths';
import type { DoctorConfig } from './options';

/**
 * A monorepo's config as one of its projects sees it. A glob holds both from the project's folder
 * (`src/generated/**`) and from the root (`apps/api/src/generated/**`).
 */
export function inheritConfig(config: DoctorConfig, root: string, project: string): DoctorConfig {
  if (root === project) return config;
  const folders = relativePath(root, project).split('/');
  const rebase = (globs: readonly string[]): string[] => {
    const { wanted, unwanted } = partitionGlobs(root, globs);
    const both = (glob: string): string[] => [glob, ...remainders(segmentsOf(glob), folders)];
    return [
      ...new Set([...wanted.flatMap(both), ...unwanted.flatMap(both).map((glob) => `!${glob}`)]),
    ];
  };
  const { include, exclude, ignore } = config;
  return {
    ...config,
    ...(include && { include: rebase(include) }),
    ...(exclude && { exclude: rebase(exclude) }),
    ...(ignore?.files && { ignore: { ...ignore, files: rebase(ignore.files) } }),
  };
}

/** Splits at the slashes outside braces. */
function segmentsOf(glob: string): string[] {
  return glob.split(/\/(?![^{]*\})/);
}

/** What is left of a glob, in each way that its start can match the folders. */
function remainders(segments: readonly string[], folders: readonly string[]): string[] {
  const [segment, ...rest] = segments;
  if (segment === undefined) return ['.'];
  if (folders.length === 0) return [segments.join('/')];
  if (segment === '**') {
    const skipped = rest.length > 0 ? remainders(rest, folders) : [];
    return [...skipped, ...remainders(segments, folders.slice(1))];
  }
  // Braces may span several folders: `{apps/api,libs/db}/**`.
  const matches = picomatch(segment, { dot: true });
  return folders.flatMap((_, index) =>
    matches(folders.slice(0, index + 1).join('/'))
      ? remainders(rest, folders.slice(index + 1))
      : [],
  );
}
