import { PACKAGES } from '../packages';
import type { ByMajor } from './versions';

/** Where a package takes a span of time whose unit is easy to mistake. */
export interface DurationsAspect {
  readonly durations?: Durations;
}

export interface Durations {
  /** The package whose version decides the unit, and whether it counts milliseconds. */
  readonly countedBy: string;
  readonly inMilliseconds: ByMajor<boolean>;
  /** A number counts seconds, and only text without a unit counts milliseconds. */
  readonly onlyAsText?: true;
  /** With one of these installed, a store of the project's may count otherwise. */
  readonly exceptWith?: readonly string[];
  /** The keys that hold one, at any depth of the options of `modules` and `decorators`. */
  readonly keys: readonly string[];
  readonly modules: readonly string[];
  /** The method of a class that makes a module's options. */
  readonly optionsMethod: string;
  /** They take options, or the span itself. */
  readonly decorators: readonly string[];
  /** The methods of its service, with the index of the span or, with `onlyAsText`, of the options. */
  readonly methods?: Readonly<Record<string, number>>;
  /** Ends the sentence "… so". */
  readonly consequence: string;
}

export const DURATIONS = [...PACKAGES].flatMap(([name, { durations }]) =>
  durations ? { ...durations, package: name } : [],
);
