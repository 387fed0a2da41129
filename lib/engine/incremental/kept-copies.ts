import type { AppModel } from '../../model/app-model';
import type { Location } from '../../model/location';
import { isLocation, isSameSpan } from '../../static/facts/move';
import { copyOf, mapObjects } from '../rule/plain-data';

interface Copy {
  readonly copy: unknown;
  /** Each location in the element, followed by its copy. */
  readonly places: readonly Location[];
}

const copies = new WeakMap<object, Copy>();

/** A model whose locations stay put. Copying all of it would add a quarter to each rescan. */
export function fixedCopyOf(app: AppModel): AppModel {
  return mapObjects(app, (part) => mapObjects(part, copyOfElement));
}

function hasMoved(places: readonly Location[]): boolean {
  for (let at = 0; at < places.length; at += 2)
    if (!isSameSpan(places[at]!, places[at + 1]!)) return true;
  return false;
}

function copyOfElement(element: object): unknown {
  const last = copies.get(element);
  if (last && !hasMoved(last.places)) return last.copy;
  const places: Location[] = [];
  const copy = copyOf(element, (from, to) => isLocation(from) && places.push(from, to as Location));
  copies.set(element, { copy, places });
  return copy;
}
