import type { AppModel } from '../../model/app-model';
import type { Location } from '../../model/location';
import { isLocation, isSamePlace } from '../../static/facts/move';
import { copyOf, mapObjects } from '../rule/plain-data';

interface Copy {
  readonly copy: unknown;
  /** Each location in the element, and its copy. */
  readonly places: readonly (readonly [Location, Location])[];
}

const copies = new WeakMap<object, Copy>();

/** A model whose locations stay put. Copying all of it would add a quarter to each rescan. */
export function fixedCopyOf(app: AppModel): AppModel {
  return mapObjects(app, (part) => mapObjects(part, copyOfElement));
}

function copyOfElement(element: object): unknown {
  const last = copies.get(element);
  if (last?.places.every((pair) => isSamePlace(pair[0], pair[1]))) return last.copy;
  const places: [Location, Location][] = [];
  const copy = copyOf(
    element,
    (from, to) => isLocation(from) && places.push([from, to as Location]),
  );
  copies.set(element, { copy, places });
  return copy;
}
