import type { AppModel, AppSettings } from '../app-model';
import { groupBy } from '../collections';
import type { HandlerNode, HttpMapping, RouteNode } from '../handlers';
import { joinPaths, withLeadingSlash, withoutEndSlash } from './paths';
import { compileExclusions, prefixOf, versionPathOf, versionsAreInPath } from './prefix';

/**
 * The routes Nest makes of the handlers, in declaration order: by module, controller, controller
 * path, method, method path and URI version. Where versioning is unknown, a route keeps the
 * versions its handler declares.
 */
export function finalRoutes({
  handlers,
  modules,
  settings,
  nestMajor,
}: Pick<AppModel, 'handlers' | 'modules' | 'settings' | 'nestMajor'>): RouteNode[] {
  const prefix = prefixOf(settings);
  const isExcluded = compileExclusions(settings.prefixExclusions, nestMajor);
  const slashed = (path: string): string => withLeadingSlash(path, nestMajor);

  const routesOf = (handler: HandlerNode, base: string): RouteNode[] => {
    const { http } = handler;
    if (!http) return [];
    const { method, hosts } = http;
    const listsOneVersion = (http.versions ? http : settings.versioning)?.listsOneVersion;
    return http.paths.flatMap((methodPath) =>
      versionGroupsOf(http, settings).map((versions) => {
        const declared = joinPaths([base, methodPath], nestMajor);
        const versioned = joinPaths([versionPathOf(settings, versions?.[0]), declared], nestMajor);
        const whole = slashed((isExcluded(declared, method) ? '' : prefix) + versioned);
        const path = withoutEndSlash(whole) || '/';
        return {
          name: `${method} ${path}`,
          ...(handler.at && { at: handler.at }),
          handler: handler.id,
          method,
          path,
          ...(versions && { versions }),
          ...(versions && listsOneVersion && { listsOneVersion }),
          ...(hosts && { hosts }),
        };
      }),
    );
  };

  const byModule = groupBy(
    handlers.filter((handler) => handler.http?.known),
    (handler) => handler.module,
  );
  return modules.flatMap((module) => {
    const controllers = groupBy(byModule.get(module.id) ?? [], (handler) => handler.provider);
    return [...controllers.values()].flatMap((methods) =>
      (methods[0]?.http?.controllerPaths ?? []).flatMap((controllerPath) => {
        const base = joinPaths([module.routerPath, controllerPath], nestMajor);
        return methods.flatMap((handler) => routesOf(handler, base));
      }),
    );
  });
}

/** The versions of each route that one path becomes. */
function versionGroupsOf(
  http: HttpMapping,
  settings: AppSettings,
): (readonly string[] | undefined)[] {
  if (settings.unknown.includes('versioning')) return [http.versions];
  const versions = settings.versioning && (http.versions ?? settings.versioning.defaultVersions);
  return versions && versionsAreInPath(settings) ? versions.map((one) => [one]) : [versions];
}
