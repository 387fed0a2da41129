import { CONTAINER_FACTS } from '../libraries/container';
import type { Nest } from './nest-types';
import { requiredFiles } from './origins';
import { dataOf, isObject } from './reflection';
import { isTestingModule } from './settings';

/** Looks only at files that the app has loaded. A test's mocks and a scan-only container register none. */
export function readStrategies(nest: Nest): string[] | undefined {
  if (!nest.constructed || isTestingModule(nest)) return undefined;
  const loaded = [...requiredFiles()];
  const registries = CONTAINER_FACTS.flatMap(({ strategies }) =>
    loaded.flatMap(([file, exports]) =>
      strategies?.file.test(file) ? [dataOf(exports, strategies.property)] : [],
    ),
  ).filter(isObject);
  return registries.length > 0 ? registries.flatMap((it) => Object.keys(it)).sort() : undefined;
}
