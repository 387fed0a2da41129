import { describedPackage } from '../packages';
import type { ByMajor } from './versions';

/** What a package does with the application as a whole. */
export interface AppAspect {
  /** It serves paths of its own, to which middleware can be bound. */
  readonly servesPaths?: boolean;
  /**
   * Its module's options that hold paths in the syntax of Express 5, which Nest does not convert.
   * Each is read when the app starts, or for a request.
   */
  readonly pathOptions?: ByMajor<Readonly<Record<string, 'start' | 'request'>>>;
  /** It is handed the app only to read it. */
  readonly onlyReadsApp?: boolean;
}

export function servesPaths(packageName: string): boolean {
  return describedPackage(packageName).servesPaths ?? false;
}

export function onlyReadsApp(packageName: string | undefined): boolean {
  return describedPackage(packageName).onlyReadsApp ?? false;
}

export function pathOptionsOf(packageName: string | undefined): AppAspect['pathOptions'] {
  return describedPackage(packageName).pathOptions;
}
