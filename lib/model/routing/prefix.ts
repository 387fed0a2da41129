import type { AppSettings } from '../app-model';
import { NEUTRAL_VERSION, type HttpMethod, type RoutePattern } from '../handlers';
import { nearestMajor } from './dialect';
import { readNest10Path } from './express4';
import { readExpress5Path } from './express5';
import { withLeadingSlash, withoutEndSlash } from './paths';
import { isPattern } from './pattern';

type Exclusions = (path: string, method: HttpMethod) => boolean;

/** How Nest matches `exclude` lists. With no major, a path is read in the syntax it is valid in. */
export function compileExclusions(patterns: readonly RoutePattern[], major?: number): Exclusions {
  const compiled = patterns.map(({ path: written, method }) => {
    const path = withLeadingSlash(written) || '/';
    const modern = readExpress5Path(path, nearestMajor(major ?? 11));
    const isLegacy = major === undefined ? !isPattern(modern) : major <= 10;
    return { method, reading: isLegacy ? readNest10Path(path) : modern };
  });
  return (path, method) =>
    compiled.some(
      (exclusion) =>
        (exclusion.method === 'ALL' || exclusion.method === method) &&
        isPattern(exclusion.reading) &&
        exclusion.reading.test(path || '/'),
    );
}

/** `/api`, or nothing when there is no global prefix or it is unknown. */
export function prefixOf({ prefix = '', unknown }: AppSettings): string {
  return unknown.includes('prefix') ? '' : withoutEndSlash(withLeadingSlash(prefix));
}

/** `/v1`, or nothing when the version is not part of the path or that is unknown. */
export function versionPathOf(settings: AppSettings, version: string | undefined): string {
  if (!versionsAreInPath(settings) || version === undefined || version === NEUTRAL_VERSION)
    return '';
  return withLeadingSlash(`${settings.versioning?.prefix ?? 'v'}${version}`);
}

export function versionsAreInPath({ versioning, unknown }: AppSettings): boolean {
  return versioning?.type === 'uri' && !unknown.includes('versioning');
}
