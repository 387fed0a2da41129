import { servesPaths } from '../../../lib/libraries/aspects/app';
import {
  defineRule,
  type App,
  type AppContext,
  type MiddlewareBinding,
  type RoutePattern,
} from '../../../lib/rule-api';
import { listOf } from '../../support/words';

/** Those that libraries usually serve. */
const THEIR_PATHS = /graphql|docs?\b|swagger|openapi|static|assets|public|uploads/i;

export const noUnmatchedMiddleware = defineRule({
  meta: {
    id: 'correctness/no-unmatched-middleware',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    description: 'Middleware is bound to a path that matches no route.',
    help: 'Pass the controller class to forRoutes(), or correct the path.',
  },
  checkApp(context) {
    const { app, report } = context;
    const { model, routing } = app;
    const gaps = model.modules
      .flatMap((module) => module.gaps)
      .filter(({ list }) => list === 'imports' || list === 'controllers');
    const hasUnseenRoutes =
      gaps.some(({ reach }) => reach === 'anything') ||
      model.handlers.some(({ http }) => http && !http.known);
    if (model.kind !== 'http' || !app.knows('versioning') || hasUnseenRoutes) return;
    if (model.routes.length === 0) return;
    const mayHaveLibraryRoutes = gaps.some(({ reach }) => reach === 'foreign');

    for (const binding of model.middleware) {
      for (const target of binding.paths) {
        if (routing.mayMatchRoute(target) || isServedOtherwise(context, target)) continue;
        if (mayHaveLibraryRoutes && !resemblesOwnRoute(app, target)) continue;
        if (!binding.middleware.every((one) => passesRequestsOn(context, one))) continue;
        const names = listOf(binding.middleware.map(({ name }) => name));
        const bound =
          target.method === 'ALL' ? `'${target.path}'` : `${target.method} '${target.path}'`;
        report(target.at ? target : binding, {
          message: `${names} is bound to ${bound}, which matches no route, so it runs before no handler there.`,
          help: helpFor(app, target),
          subject: `${names} ${bound}`,
        });
      }
    }
  },
});

function firstWordOf(path: string): string {
  return /[\w-]+/.exec(path)?.[0] ?? '';
}

function isServedOtherwise(
  { app: { model }, environment, readText }: AppContext,
  { path }: RoutePattern,
): boolean {
  // The entry file names the paths it hands to `app.use()` or `SwaggerModule.setup()`.
  const mount = new RegExp(`(?:use|setup|get|all)\\(\\s*['"\`]/?${firstWordOf(path)}\\b`);
  if (model.at && mount.test(readText(model.at.file) ?? '')) return true;
  return THEIR_PATHS.test(path) && Object.keys(environment.dependencies).some(servesPaths);
}

/** It starts, but for a plural, with a word from one of the project's own paths. */
function resemblesOwnRoute({ model }: App, { path }: RoutePattern): boolean {
  const word = new RegExp(`/${firstWordOf(path).replace(/s$/, '')}s?(?:/|$)`, 'i');
  return model.routes.some((route) => word.test(route.path));
}

/** A proxy, a static server or a probe is an endpoint of its own: it answers, and never calls `next`. */
function passesRequestsOn(
  { codebase, readText }: AppContext,
  { class: id, name, at }: MiddlewareBinding['middleware'][number],
): boolean {
  const use = codebase.classById(id)?.findMethod('use');
  if (use) {
    const next = use.parameters[2]?.name;
    const uses = new RegExp(`\\b${next?.replace(/\W/g, '')}\\(\\)`);
    return next !== undefined && uses.test(readText(use.owner.file) ?? '');
  }
  if (!at) return true;
  const value = codebase.evaluate({ kind: 'name', name, at });
  if (value.kind === 'function') return value.facts.parameters.length > 2;
  if (name !== 'anonymous') return !/proxy|static|serve|router|handler|board|admin/i.test(name);
  const lines =
    readText(at.file)
      ?.split('\n')
      .slice(at.line - 1, at.endLine) ?? [];
  return lines.some((line) => /\bnext\(\)/.test(line));
}

function helpFor({ model, routing }: App, target: RoutePattern): string | undefined {
  const { prefix, versioning } = model.settings;
  const [path, start] = [target.path.replace(/^\//, ''), `${prefix?.replace(/^\/|\/$/g, '')}/`];
  if (prefix && path.startsWith(start)) {
    return `Write '${path.slice(start.length)}': Nest adds the global prefix to middleware paths.`;
  }
  const versions = new Set(model.routes.flatMap((route) => route.versions ?? []));
  const version = [...versions].find((one) =>
    routing.mayMatchRoute({ ...target, versions: [one] }),
  );
  if (versioning?.type === 'uri' && version !== undefined) {
    return `Write { path: '${target.path}', method: RequestMethod.${target.method}, version: '${version}' }, or pass the controller class.`;
  }
  return undefined;
}
