// What the container side knows of libraries. It is read while an app boots, so it loads no description.
import { passport } from './passport/container';

export { dataSourceOf } from './typeorm/container';

export interface ContainerFacts {
  readonly package: string;
  /** Classes that it makes inside a function: by their name at run time, the export that makes them. */
  readonly madeClasses: Readonly<Record<string, string>>;
  /** The file whose export keeps the registered strategies, and the property that has them by name. */
  readonly strategies?: { readonly file: RegExp; readonly property: string };
}

export const CONTAINER_FACTS: readonly ContainerFacts[] = [passport];
