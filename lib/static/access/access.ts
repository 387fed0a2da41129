import type { Access } from '../../model/access';
import type { EntryPoint } from '../../model/entry-points';
import type { App } from '../../model/queries';
import type { Codebase } from '../codebase/declarations';
import type { ReadText } from '../codebase/queries/inputs';

export interface Sources {
  readonly codebase: Codebase;
  readonly readText: ReadText;
}

/** Gives `accessOf`, which is undefined for what no client calls, such as a job. */
export function accessIn(
  app: App,
  { codebase }: Sources,
): (entry: Pick<EntryPoint, 'handler'>) => Access | undefined {
  return (entry) => {
    if (!entry.handler) return undefined;
    const handler = app.handler(entry.handler);
    const guards = codebase.guardsOf(app, handler).map(({ name, binding, job }) => ({
      name,
      boundTo: binding.level as 'global',
      effect: job === 'limits-rate' ? ('none' as const) : ('unknown' as const),
    }));
    const isOpen =
      app.knowsEnhancersOf(handler, 'guard') &&
      app.model.middleware.length === 0 &&
      guards.every(({ effect }) => effect === 'none');
    return isOpen
      ? { level: 'open', guards, requires: [], reason: 'No guard checks who is calling.' }
      : { level: 'unknown', guards, requires: [], reason: 'Its guards could not be followed.' };
  };
}
