import type { EntryPointKind } from '../../model/entry-points';
import type { Decorated, Decorator } from '../../static/codebase/declarations';
import type { Value } from '../../static/codebase/value';
import { describedPackage, entryOf } from '../packages';
import type { Describe } from './wiring';

/** How a package calls into the app. */
export interface EntryPointsAspect {
  /** Method decorators, with what each makes of its method. */
  readonly entryPoints?: Readonly<Record<string, EntryPointKind>>;
  /** Class decorators that make an entry point of the method with a fixed name. */
  readonly entryClasses?: Readonly<Record<string, EntryClass>>;
  /** What each of these decorators listens to, where that is not its first argument. */
  readonly listensTo?: Readonly<Record<string, ListensTo>>;
  /** The class decorator that names the queue of a class's entry points. */
  readonly queueDecorators?: Readonly<Record<string, Describe<Name>>>;
  /** Class decorators that hand the class to the injector, as `@Injectable()` does. */
  readonly injectables?: readonly string[];
  /** Parameter decorators that take pipes. */
  readonly pipedParameters?: readonly string[];
}

export interface EntryClass {
  readonly kind: EntryPointKind;
  readonly method: string;
}

/** Text, or the value that it is written as. Undefined where it is computed. */
export type Name = string | Value | undefined;
export type ListensTo = (args: readonly Value[], method: string) => readonly Name[];

export function entryClassOf({ package: from, name }: Decorator): EntryClass | undefined {
  return entryOf(describedPackage(from).entryClasses, name);
}

export function namesHeardBy(
  { package: from, name, args }: Decorator,
  method: string,
): readonly Name[] {
  const values = valuesOf(args);
  return entryOf(describedPackage(from).listensTo, name)?.(values, method) ?? values.slice(0, 1);
}

export function queueNamedBy({ package: from, name, args }: Decorator): { name: Name } | undefined {
  const describe = entryOf(describedPackage(from).queueDecorators, name);
  return describe && { name: describe(valuesOf(args)) };
}

function valuesOf(args: Decorator['args']): Value[] {
  return args.map(({ value, spread }) => (spread ? { kind: 'unknown' } : value));
}

export function entryPointKindOf({ package: from, name }: Decorator): EntryPointKind | undefined {
  return entryOf(describedPackage(from).entryPoints, name);
}

/** The decorator that makes the method an entry point of one of these kinds. The top one wins. */
export function entryPointOf(
  method: Decorated | undefined,
  ...kinds: EntryPointKind[]
): Decorator | undefined {
  const decorators = method?.decorators;
  if (!decorators?.length) return undefined;
  return decorators.findLast((decorator) => {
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
