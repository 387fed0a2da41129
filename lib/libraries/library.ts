import type { DecoratorsAspect } from './aspects/decorators';
import type { EntitiesAspect } from './aspects/entities';
import type { DtosAspect } from './aspects/dtos';
import type { EnhancersAspect } from './aspects/enhancers';
import type { EntryPointsAspect } from './aspects/entry-points';
import type { FilesAspect } from './aspects/files';
import type { Orm } from './aspects/orm';
import type { WiringAspect } from './aspects/wiring';

/** What is known of a library without reading it. Its spec holds this against the real packages. */
export interface Library {
  /** By name. What is said of `@scope/*` holds for each package of the scope that does not say otherwise. */
  readonly packages: Readonly<Record<string, Package>>;
  readonly orm?: Orm;
}

/** Each aspect has a file in `aspects`, with its lookups. The names in it are the package's exports. */
export type Package = DecoratorsAspect &
  DtosAspect &
  EnhancersAspect &
  EntitiesAspect &
  EntryPointsAspect &
  FilesAspect &
  WiringAspect;
