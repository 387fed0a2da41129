import { apiDocsOf } from '../../libraries/aspects/api-docs';
import type { Element } from '../../model/modules';
import type { LateCall } from '../../model/set-up';
import { libraryExportOf } from '../codebase/value';
import { isAppOf, type Entry } from './entries';

/** What the entry file does with the app once it has surely called `init()` or `listen()`. */
export function lateCallsOf({ factory, effects, doubt }: Entry): LateCall[] | undefined {
  const late: LateCall[] = [];
  let after: Element[] = [];
  for (const effect of effects) {
    if (effect.kind !== 'call') continue;
    const { callee, args, at } = effect.call;
    const conditional = effect.doubt > doubt;
    const method =
      callee.kind === 'member' && isAppOf(factory, callee.object) ? callee.key : undefined;
    if (method === 'init' || method === 'listen') {
      if (!conditional) after = [...after, { name: method, at }];
    } else if (after.length > 0) {
      const exported = libraryExportOf(callee);
      const servesDocs =
        !!exported &&
        exported.name === apiDocsOf(exported.package)?.serve &&
        args.some(({ value }) => isAppOf(factory, value));
      const name = servesDocs ? exported.name : method;
      if (name) late.push({ name, at, after, servesDocs, conditional });
    }
  }
  return late.length > 0 ? late : undefined;
}
