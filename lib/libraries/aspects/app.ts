import { describedPackage } from '../packages';

/** What a package does with the application as a whole. */
export interface AppAspect {
  /** It serves paths of its own, to which middleware can be bound. */
  readonly servesPaths?: boolean;
  /** It is handed the app only to read it. */
  readonly onlyReadsApp?: boolean;
}

export function servesPaths(packageName: string): boolean {
  return describedPackage(packageName).servesPaths ?? false;
}

export function onlyReadsApp(packageName: string | undefined): boolean {
  return describedPackage(packageName).onlyReadsApp ?? false;
}
