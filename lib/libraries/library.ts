import type { ApiDocsAspect } from './aspects/api-docs';
import type { AppAspect } from './aspects/app';
import type { BasesAspect } from './aspects/bases';
import type { CachingAspect } from './aspects/caching';
import type { DataAccessAspect } from './aspects/data-access';
import type { DataSourcesAspect } from './aspects/data-sources';
import type { DecoratorsAspect } from './aspects/decorators';
import type { DiscoveryAspect } from './aspects/discovery';
import type { DispatchAspect } from './aspects/dispatch';
import type { DtosAspect } from './aspects/dtos';
import type { DurationsAspect } from './aspects/durations';
import type { EnhancersAspect } from './aspects/enhancers';
import type { EntitiesAspect } from './aspects/entities';
import type { EntryPointsAspect } from './aspects/entry-points';
import type { EventsAspect } from './aspects/events';
import type { FilesAspect } from './aspects/files';
import type { GraphqlSchemaAspect } from './aspects/graphql-schema';
import type { InstancesAspect } from './aspects/instances';
import type { Orm } from './aspects/orm';
import type { QueriesAspect } from './aspects/queries';
import type { RecordedTypesAspect } from './aspects/recorded-types';
import type { RelationsAspect } from './aspects/relations';
import type { RemediesAspect } from './aspects/remedies';
import type { RequestsAspect } from './aspects/requests';
import type { ResultsAspect } from './aspects/results';
import type { SchemaSyncAspect } from './aspects/schema-sync';
import type { StrategiesAspect } from './aspects/strategies';
import type { SigningAspect } from './aspects/signing';
import type { VersionsAspect } from './aspects/versions';
import type { WiringAspect } from './aspects/wiring';

/** What is known of a library without reading it. Its spec holds this against the real packages. */
export interface Library {
  /** By name. What is said of `@scope/*` holds for each package of the scope that does not say otherwise. */
  readonly packages: Readonly<Record<string, Package>>;
  readonly orm?: Orm;
}

/** Each aspect has a file in `aspects`, with its lookups. The names in it are the package's exports. */
export type Package = ApiDocsAspect &
  AppAspect &
  BasesAspect &
  CachingAspect &
  DataAccessAspect &
  DataSourcesAspect &
  DecoratorsAspect &
  DiscoveryAspect &
  DispatchAspect &
  DtosAspect &
  DurationsAspect &
  EnhancersAspect &
  EntitiesAspect &
  EntryPointsAspect &
  EventsAspect &
  FilesAspect &
  GraphqlSchemaAspect &
  InstancesAspect &
  QueriesAspect &
  RecordedTypesAspect &
  RelationsAspect &
  RemediesAspect &
  RequestsAspect &
  ResultsAspect &
  SchemaSyncAspect &
  StrategiesAspect &
  SigningAspect &
  VersionsAspect &
  WiringAspect;
