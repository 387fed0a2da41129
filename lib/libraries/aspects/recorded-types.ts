import type { Decorator } from '../../static/codebase/declarations';
import { describedPackage, entryOf, PACKAGES } from '../packages';

/** How a package learns the type of what it decorates. */
export interface RecordedTypesAspect {
  /** Decorators that fall back on the type that the compiler records. */
  readonly typeReaders?: Readonly<Record<string, TypeReader>>;
}

export interface TypeReader {
  /** Where a type is given by hand: as the first argument, as the option `type`, or in either way. */
  readonly given: 'argument' | 'option' | 'either';
  /** What it cannot use besides `Object`. */
  readonly refuses: readonly ('array' | 'class')[];
  /** It throws when the file loads, a data source loads the class, or the GraphQL schema is built. */
  readonly fails: 'load' | 'data-source' | 'schema';
  readonly error: string;
  /** The decorator with a type given. */
  readonly example: string;
  /** The package's compiler plugin fills the type in. */
  readonly filledByPlugin?: boolean;
  /** A property decorator that shows a driver which takes any type. */
  readonly unless?: string;
}

export function typeReaderOf({ package: from, name }: Decorator): TypeReader | undefined {
  return entryOf(describedPackage(from).typeReaders, name);
}

export const PACKAGES_THAT_READ_TYPES: readonly string[] = [...PACKAGES].flatMap(
  ([name, { typeReaders }]) => (typeReaders ? name : []),
);
