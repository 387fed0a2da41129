import { describedPackage } from '../packages';

/** What a package's decorators do to their target. */
export interface DecoratorsAspect {
  /** They bind no enhancer and add no member, unless that is their stated job. */
  readonly plainDecorators?: boolean;
}

export function hasPlainDecorators(packageName: string | undefined): boolean {
  return describedPackage(packageName).plainDecorators ?? false;
}
