import { entryPointOf } from '../../libraries/aspects/entry-points';
import { ROUTE_METHODS } from '../../libraries/nest/decorators';
import { uniqueBy } from '../../model/collections';
import type { EntryTable } from '../../model/entry-points';
import type { App } from '../../model/queries';
import type { Endpoint, Operation } from '../../model/report';
import { accessIn } from '../../static/access/access';
import type { Sources } from '../../static/access/access';
import type { SourceClass, SourceMethod } from '../../static/codebase/declarations';
import { isUndefined, propertyOf, stringOf, UNDEFINED } from '../../static/codebase/value';
import type { Value } from '../../static/codebase/value';

/**
 * The apps' routes with their final paths. Unless a container has told what is `servedOnly`, also
 * those of the modules and controllers that no app is seen to reach.
 */
export function endpointsOf(
  all: readonly App[],
  sources: Sources,
  servedOnly: boolean,
): Endpoint[] {
  const { codebase } = sources;
  const apps = all.filter(({ model }) => !servedOnly || model.kind !== 'library');
  const routed = apps.flatMap((app) => {
    const accessOf = accessIn(app, sources);
    return app.model.routes.map((route) => {
      const handler = app.handler(route.handler);
      const method = codebase.classById(handler.class)?.findMethod(handler.method);
      const controllerClass = app.classOf(handler)?.name ?? handler.name;
      const names = { controllerClass, handlerMethod: handler.method };
      return {
        ...names,
        httpMethod: route.method,
        routePath: route.path,
        ...detailsOf(method),
        access: accessOf(route),
      };
    });
  });
  if (servedOnly) return routed;
  const reached = new Set(apps.flatMap(({ model }) => model.handlers.map((one) => one.class)));
  const unreached = codebase.classes.filter(({ id }) => !reached.has(id));
  return [...routed, ...unreached.flatMap(declaredEndpointsOf)];
}

/** The apps' GraphQL operations, and their gateways' and microservices' handlers. */
export function operationsOf(apps: readonly App[], sources: Sources): Operation[] {
  const { codebase } = sources;
  return apps.flatMap((app) => {
    if (app.model.handlers.every(({ kind }) => kind === 'http')) return [];
    const accessOf = accessIn(app, sources);
    return codebase.entryPointsOf(app).flatMap((entry) => {
      const kind = entry.handler && app.handler(entry.handler).kind;
      if (!kind || kind === 'http') return [];
      const access = accessOf(entry);
      if (!access) return [];
      const { filePath, line } = detailsOf(codebase.methodOf(entry));
      const handlerClass = app.classOf(entry)?.name ?? entry.name;
      const names = { name: entry.name, handlerClass, handlerMethod: entry.method };
      return { kind, ...names, filePath, line, access };
    });
  });
}

export function entryTableOf(app: App, sources: Sources): EntryTable {
  const accessOf = accessIn(app, sources);
  const others = sources.codebase
    .entryPointsOf(app)
    .filter(({ id }) => app.routing.routesOf(id).length === 0)
    // A rescan moves the model's locations in place.
    .map(({ channels, queue, at, ...entry }) => ({
      ...entry,
      at: at && { ...at },
      access: accessOf(entry),
    }))
    .filter(({ handler, access }) => access ?? !handler);
  return { routes: app.model.routes.map(accessOf), others };
}

function declaredEndpointsOf(controller: SourceClass): Endpoint[] {
  const decorator = controller.decorator('@nestjs/common', 'Controller');
  if (!decorator || controller.isAbstract) return [];
  const given = decorator.args[0]?.value;
  const prefixes = pathsOf(given?.kind === 'object' ? propertyOf(given, 'path') : given);
  const methods = controller.lineage.flatMap((owner) => owner.methods);
  return uniqueBy(methods, ({ name }) => name).flatMap((method) => {
    const verb = entryPointOf(method, 'http');
    // Its path and method are among its options, which only an app's model reads.
    if (!verb || verb.name === 'RequestMapping') return [];
    return prefixes.flatMap((prefix) =>
      pathsOf(verb.args[0]?.value).map((path) => ({
        controllerClass: controller.name,
        handlerMethod: method.name,
        httpMethod: ROUTE_METHODS.get(verb.name)!,
        routePath: `/${`${prefix}/${path}`.split('/').filter(Boolean).join('/')}`,
        ...detailsOf(method),
      })),
    );
  });
}

function pathsOf(value: Value = UNDEFINED): string[] {
  if (isUndefined(value)) return [''];
  const values = value.kind === 'array' ? value.items.map((item) => item.value) : [value];
  return values.flatMap((one) => stringOf(one) ?? []);
}

type Details = Omit<Endpoint, 'controllerClass' | 'handlerMethod' | 'httpMethod' | 'routePath'>;

function detailsOf(method: SourceMethod | undefined): Details {
  return {
    filePath: method?.at.file ?? '',
    line: method?.at.line ?? 0,
    endLine: method?.endLine ?? 0,
    returnType: method?.facts.returnType?.text ?? null,
    dependencies: [],
    swagger: null,
  };
}
