import { markOf, type HandlerMark } from '../../lib/libraries/aspects/requests';
import {
  libraryExportOf,
  locationKey,
  propertyOf,
  stringToken,
  UNDEFINED,
  UNKNOWN,
} from '../../lib/rule-api';
import type {
  App,
  AppContext,
  Codebase,
  Decorator,
  Enhancer,
  HandlerNode,
  Value,
} from '../../lib/rule-api';
import { routeNameOf } from './names';
import { listOf } from './words';

// What is written where a handler's enhancers are bound and set up.

type Context = Pick<AppContext, 'app' | 'codebase'>;

/** The method's decorators, then those of its class and its ancestors. */
export function decoratorsOf(codebase: Codebase, handler: HandlerNode): Decorator[] {
  const owner = codebase.classById(handler.class);
  const targets = [owner?.findMethod(handler.method) ?? [], owner?.lineage ?? []].flat();
  return targets.flatMap(({ decorators }) => decorators);
}

export function marksOf(codebase: Codebase, handler: HandlerNode, mark: HandlerMark): Decorator[] {
  return decoratorsOf(codebase, handler).filter((decorator) => markOf(decorator) === mark);
}

/** The call that makes the enhancer, or its base class: `AuthGuard('local')`. */
export function makerOf(
  codebase: Codebase,
  handler: HandlerNode,
  enhancer: Enhancer,
): Value | undefined {
  const declaration = codebase.classById(enhancer.class);
  if (declaration) return declaration.foreignBase;
  const place = enhancer.at && locationKey(enhancer.at);
  return decoratorsOf(codebase, handler)
    .flatMap(({ args, written }) =>
      args.filter(({ at }) => [at, written.at].some((one) => locationKey(one) === place)),
    )
    .map(({ value }) => (value.kind === 'instance' ? value.callee : value))
    .find((value) => enhancer.class?.endsWith(`#${libraryExportOf(value)?.name}`));
}

/** The options that a library's module provides to the handler's module under a token. Undefined, the value, if none does. */
export function moduleOptionsOf(
  { app, codebase }: Context,
  handler: HandlerNode,
  token: string,
): Value {
  const found = app.wiring.resolve(handler.module, stringToken(token));
  if (found.status !== 'found') return found.status === 'missing' ? UNDEFINED : UNKNOWN;
  const { id, name, dynamic } = app.module(found.provider.module);
  const [call, ...others] = app.wiring
    .importersOf(id)
    .flatMap((importer) => {
      const metadata = codebase.classById(importer.class)?.decorator('@nestjs/common', 'Module');
      const imports = propertyOf(metadata?.args[0]?.value, 'imports');
      return imports.kind === 'array' ? imports.items.map(({ value }) => value) : [];
    })
    .filter((value) => libraryExportOf(value)?.name === `${name}.${dynamic?.name}`);
  if (call?.kind !== 'call' || others.length > 0) return UNKNOWN;
  const given = call.args[0]?.value ?? UNDEFINED;
  return dynamic?.name.endsWith('Async')
    ? codebase.resultOf(propertyOf(given, 'useFactory'))
    : given;
}

/** `GET /a, GET /b and 2 more` */
export function handlerNamesOf(app: App, faults: readonly { handler: HandlerNode }[]): string {
  return listOf(new Set(faults.map(({ handler }) => routeNameOf(app, handler))), 'and', 3);
}
