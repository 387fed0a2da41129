import {
  defineRule,
  type App,
  type MiddlewareBinding,
  type RoutePattern,
} from '../../../lib/rule-api';
import { mayHaveUnseenRoutes } from '../../support/handlers';
import { listOf } from '../../support/words';

/** Libraries that serve paths of their own, to which middleware can be bound. */
const SERVING_PACKAGES = ['@nestjs/graphql', '@nestjs/serve-static', '@nestjs/swagger'];
const THEIR_PATHS = /graphql|docs?\b|swagger|openapi|static|assets|public|uploads/i;

export const noUnmatchedMiddleware = defineRule({
  meta: {
    id: 'correctness/no-unmatched-middleware',
    category: 'correctness',
    severity: 'warning',
    description: 'Middleware is bound to a path that matches no route.',
    help: 'Pass the controller class to forRoutes(), or correct the path.',
    scope: 'project',
  },
  checkApp({ app, codebase, environment, readText, report }) {
    const { model, routing } = app;
    if (model.kind !== 'http' || !app.knows('versioning') || mayHaveUnseenRoutes(app)) return;
    const hasServingPackage = SERVING_PACKAGES.some((name) => name in environment.dependencies);
    const entryText = (model.at && readText(model.at.file)) ?? '';
    const isServedOtherwise = ({ path }: RoutePattern): boolean => {
      const [start = ''] = /[\w-]+/.exec(path) ?? [];
      // The entry file names the paths it hands to `app.use()` or `SwaggerModule.setup()`.
      const isMounted = new RegExp(`(?:use|setup|get|all)\\(\\s*['"\`]/?${start}\\b`).test(
        entryText,
      );
      return isMounted || (hasServingPackage && THEIR_PATHS.test(path));
    };
    // A proxy or a static server is an endpoint of its own: it answers, and never calls `next`.
    const passesRequestsOn = (binding: MiddlewareBinding): boolean =>
      binding.middleware.every((one) => {
        const file = codebase.classById(one.class)?.findMethod('use')?.owner.file;
        if (file !== undefined) return /\bnext\(\)/.test(readText(file) ?? '');
        return !/proxy|static|serve|router|handler|board|admin/i.test(one.name);
      });

    for (const binding of model.middleware) {
      for (const target of binding.paths) {
        if (
          routing.mayMatchRoute(target) ||
          isServedOtherwise(target) ||
          !passesRequestsOn(binding)
        )
          continue;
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
