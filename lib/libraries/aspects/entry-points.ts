import type { HandlerNode } from '../../model/handlers';
import type { Decorated, Decorator } from '../../static/codebase/declarations';
import { describedPackage, entryOf } from '../packages';

/** How a package calls into the app. */
export interface EntryPointsAspect {
  /** Method decorators, with what each makes of its method. */
  readonly entryPoints?: Readonly<Record<string, EntryPointKind>>;
  /** Class decorators that hand the class to the injector, as `@Injectable()` does. */
  readonly injectables?: readonly string[];
  /** Parameter decorators that take pipes. */
  readonly pipedParameters?: readonly string[];
}

export type EntryPointKind = HandlerNode['kind'] | 'job' | 'listener';

export function entryPointKindOf({ package: from, name }: Decorator): EntryPointKind | undefined {
  return entryOf(describedPackage(from).entryPoints, name);
}

/** The decorator that makes the method an entry point of one of these kinds. The top one wins. */
export function entryPointOf(
  method: Decorated | undefined,
  ...kinds: EntryPointKind[]
): Decorator | undefined {
  return method?.decorators.findLast((decorator) => {
    const kind = entryPointKindOf(decorator);
    return kind !== undefined && kinds.includes(kind);
  });
}

/** The decorator by which the injector is meant to construct the class. */
export function injectableDecoratorOf({ decorators }: Decorated): Decorator | undefined {
  return decorators.findLast(({ package: from, name }) =>
    describedPackage(from).injectables?.includes(name),
  );
}

export function takesPipes({ package: from, name }: Decorator): boolean {
  return describedPackage(from).pipedParameters?.includes(name) ?? false;
}
