import {
  ALL_SETTINGS,
  URL_LENIENCIES,
  type AppSettings,
  type SettingName,
  type Versioning,
} from '../model/app-model';
import { readGlobalEnhancers } from './enhancers';
import { isListOfOne, versionsOf } from './mappings';
import { patternOf } from './middleware';
import type { Nest, VersioningOptions } from './nest-types';
import type { Reading } from './reading';

/** By the numbers of Nest's `VersioningType`. */
const VERSIONING_TYPES = ['uri', 'header', 'media-type', 'custom'] as const;

export function isTestingModule(nest: Nest): boolean {
  return nest.modules[0]?.metatype.name === 'RootTestModule';
}

/** The settings that shape the route table. */
export function readRouterSettings(
  nest: Nest,
): Pick<
  AppSettings,
  'adapter' | 'mayLackHeadRoutes' | 'prefix' | 'prefixExclusions' | 'versioning' | 'routeResolution'
> {
  const { config } = nest;
  const versioning = config.getVersioning();
  return {
    adapter: nest.adapter === 'fastify' ? 'fastify' : 'express',
    mayLackHeadRoutes: nest.fastifyOptions?.exposeHeadRoutes === false || undefined,
    prefix: config.getGlobalPrefix() || undefined,
    prefixExclusions: (config.getGlobalPrefixOptions().exclude ?? []).map(
      ({ path, requestMethod }) => patternOf(nest, { path, method: requestMethod }),
    ),
    versioning: versioning && readVersioning(versioning),
    routeResolution:
      config.getRouteResolutionStrategy?.() === 'specificity' ? 'specificity' : 'declaration',
  };
}

export function readSettings(reading: Reading, sawMiddleware: boolean): AppSettings {
  const { nest } = reading;
  const router = readRouterSettings(nest);
  // Only an app that `main.ts` has started shows what is absent. Any other shows what is there.
  const ranMain = nest.constructed && !isTestingModule(nest) && (nest.app?.started ?? true);
  const shutdownHooks = nest.app?.shutdownHooks ?? false;
  const seen: Partial<Record<SettingName, boolean>> = {
    adapter: nest.adapter === 'express' || nest.adapter === 'fastify',
    prefix: ranMain || router.prefix !== undefined,
    prefixExclusions: ranMain || router.prefix !== undefined,
    versioning: ranMain || router.versioning !== undefined,
    routeResolution: ranMain || nest.major < 12 || router.routeResolution === 'specificity',
    middleware: sawMiddleware,
    // They may still be enabled after `listen()`, and a `ModuleRef` cannot see them at all.
    shutdownHooks,
  };
  return {
    ...router,
    enhancers: readGlobalEnhancers(reading),
    leniency: readLeniency(nest),
    adapterMiddleware: [],
    shutdownHooks,
    unknown: ALL_SETTINGS.filter((setting) => !(seen[setting] ?? ranMain)),
  };
}

function readLeniency({ fastifyOptions: options }: Nest): AppSettings['leniency'] {
  const ignored = Object.entries(URL_LENIENCIES).filter(
    ([, { option, when }]) =>
      options?.[option] === when || options?.routerOptions?.[option] === when,
  );
  return ignored.length > 0
    ? Object.fromEntries(ignored.map(([name]) => [name, 'ignored']))
    : undefined;
}

function readVersioning(options: VersioningOptions): Versioning {
  const type = VERSIONING_TYPES[options.type] ?? 'custom';
  const prefix = options.prefix === false ? '' : (options.prefix ?? 'v');
  return {
    type,
    defaultVersions: versionsOf(options.defaultVersion),
    listsOneVersion: isListOfOne(options.defaultVersion),
    prefix: type === 'uri' ? prefix : undefined,
    key: options.header ?? options.key,
  };
}
