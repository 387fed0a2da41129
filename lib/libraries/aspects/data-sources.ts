import { describedPackage } from '../packages';

/** How a package's module is told which entities a connection has. */
export interface DataSourcesAspect {
  readonly dataSources?: DataSources;
}

export interface DataSources {
  /** The options of `forRoot()`: the list, the switch that adds those of `forFeature()`, and the name. */
  readonly options: Readonly<Record<'list' | 'autoLoad' | 'name', string>>;
  /** The class decorators of which an entity needs one, the usual one first. */
  readonly marks: readonly string[];
  /** Whether a listed class without one of them stops the boot. */
  readonly refusesUnmarked?: boolean;
  /** Whether the target of a relation is loaded with its owner. Otherwise its absence stops the boot. */
  readonly followsRelations?: boolean;
  /** What a query of an entity that is not loaded throws. */
  readonly error: string;
}

export function dataSourcesOf(packageName: string | undefined): DataSources | undefined {
  return describedPackage(packageName).dataSources;
}
