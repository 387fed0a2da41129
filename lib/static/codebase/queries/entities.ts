import { mapsClasses } from '../../../libraries/aspects/entities';
import { memoizeWeakly } from '../../../model/collections';
import type { Decorated, SourceClass } from '../declarations';

export const isEntity = memoizeWeakly(({ lineage }: SourceClass): boolean => {
  const isMapped = ({ decorators }: Decorated): boolean =>
    decorators.some((one) => mapsClasses(one.package));
  // Typegoose's models and embedded classes have decorators on their properties alone.
  return lineage.some((owner) => isMapped(owner) || owner.properties.some(isMapped));
});
