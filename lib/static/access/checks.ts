// Which guards and middleware stand before a handler.
import { memoize } from '../../model/collections';
import type { Enhancer, HandlerNode, MiddlewareBinding, RouteNode } from '../../model/handlers';
import { isSamePlace } from '../../model/location';
import type { Element } from '../../model/modules';
import type { App } from '../../model/queries';
import type { ClassId } from '../../model/token';
import { bindingsOf } from '../app/enhancers';
import type { Codebase, Decorated } from '../codebase/declarations';
import { UNKNOWN, type Value } from '../codebase/value';
import type { Bodies } from './bodies';
import { Unknown, type Datum } from './data';
import { Locals } from './interpreter';
import { textOf } from './metadata';
import type { Project } from './project';
import type { Check } from './trial';

interface Sources {
  readonly codebase: Codebase;
  readonly bodies: Bodies;
}

type Bound = Element & { readonly class?: ClassId };

/** In the order they run. Without a route, middleware may or may not see the request. */
export function checksIn(
  app: App,
  sources: Sources,
): (handler: HandlerNode, route: RouteNode | undefined) => Check[] {
  const { middleware, settings } = app.model;
  const [unsure, sure] = [false, true].map((isCertain) =>
    memoize((one: Bound) => checkOf(one, undefined, 'middleware', isCertain, sources)),
  );

  return (handler, route) => {
    const guards = guardsOf(app, handler, sources);
    if (handler.kind !== 'http' && handler.kind !== 'graphql') return guards;
    const certain = route ? app.routing.middlewareOf(route) : [];
    const bindings = middleware.filter((binding) => {
      if (certain.includes(binding) || !binding.known) return true;
      if (handler.kind === 'http') return !route;
      return binding.paths.some(({ path }) => /^\/?(?:$|[*({]|graphql)/.test(path));
    });
    const isSure = (binding: MiddlewareBinding): boolean =>
      binding.known && !binding.conditional && certain.includes(binding);
    return [
      ...settings.adapterMiddleware
        .filter(({ paths = [''] }) =>
          paths.some((path) =>
            (route?.path ?? '/graphql').startsWith(path.replace(/[*:({].*/, '')),
          ),
        )
        .map(unsure!),
      ...bindings.flatMap((binding) => binding.middleware.map(isSure(binding) ? sure! : unsure!)),
      ...guards,
    ];
  };
}

function guardsOf(app: App, handler: HandlerNode, sources: Sources): Check[] {
  const guards = app.enhancersOf(handler, 'guard');
  const owner = sources.codebase.classById(handler.class);
  const method = guards.length > 0 && owner?.findMethod(handler.method);
  const written = (method ? [...owner!.lineage.toReversed(), method] : []).flatMap(guardsOn);
  const valueOf = ({ at }: Enhancer): Value | undefined => {
    // Those of one composed decorator share a place, and come in the same order.
    const index = written.findIndex(({ item }) => at && isSamePlace(item.at, at));
    return index < 0 ? undefined : written.splice(index, 1)[0]!.item.value;
  };
  return guards.map((guard) =>
    checkOf(guard, valueOf(guard), guard.level as Check['boundTo'], !guard.conditional, sources),
  );
}

function guardsOn(target: Decorated): ReturnType<typeof bindingsOf> {
  return bindingsOf(target).filter(({ kind }) => kind === 'guard');
}

function checkOf(
  bound: Bound & { readonly form?: Enhancer['form'] },
  given: Value | undefined,
  boundTo: Check['boundTo'],
  isCertain: boolean,
  { codebase, bodies }: Sources,
): Check {
  const declaration = codebase.classById(bound.class);
  // A function's arguments and variables are only in the code that binds what it made.
  const needsCode = declaration ? declaration.isLocal : !given;
  const argument = needsCode ? bodies.argumentAt(bound.at) : undefined;
  const value: Value =
    given ?? (declaration ? { kind: 'class', class: declaration } : libraryClassOf(bound.class));
  const call = argument?.value.kind === 'call' ? argument.value : undefined;
  const spelled =
    call && boundTo !== 'middleware'
      ? `${argument!.text.replace(/\s*[(<][^]*/, '')}(${call.args.map((it) => textOf(codebase.evaluate(it))).join(', ')})`
      : (given?.kind === 'call' || given?.kind === 'instance') &&
        given.args.length > 0 &&
        textOf(given);
  const name = spelled || (declaration?.name ?? bound.name);
  return {
    name,
    boundTo,
    class: bound.class,
    isCertain,
    id: `${bound.class} ${name} ${argument?.text} ${argument && bound.at?.file} ${isCertain} ${boundTo === 'middleware'}`,
    make(project: Project): Datum {
      const isOwn = argument && (declaration || boundTo === 'middleware');
      const made = isOwn
        ? project.interpreter.evaluate(argument.value, new Locals())
        : project.datumOf(argument ? codebase.evaluate(argument.value) : value);
      if (!(made instanceof Unknown)) return made;
      const { source } = made;
      return source?.kind === 'instance'
        ? project.construct(
            project.datumOf(source.callee),
            source.args.map((it) => project.datumOf(it.value)),
          )
        : project.construct(source && source.kind !== 'unknown' ? made : project.datumOf(value));
    },
  };
}

function libraryClassOf(id: ClassId | undefined): Value {
  const [from, name] = id?.split('#') ?? [];
  return from && name ? { kind: 'library', package: from, path: [name] } : UNKNOWN;
}
