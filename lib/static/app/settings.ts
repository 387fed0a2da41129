import { onlyReadsApp } from '../../libraries/aspects/app';
import {
  ALL_SETTINGS,
  DEFAULT_SETTINGS,
  type AppSettings,
  type SettingName,
  type Versioning,
} from '../../model/app-model';
import type { EnhancerKind } from '../../model/handlers';
import { truthOf } from '../codebase/evaluate/operators';
import {
  booleanOf,
  isUndefined,
  libraryNameOf,
  propertyOf,
  stringOf,
  UNKNOWN,
  type CallValue,
  type Item,
  type Value,
} from '../codebase/value';
import { adapterMiddlewareOf, leniencyOf } from './adapter';
import { apiDocumentsOf } from './api-documents';
import { readEnhancer } from './enhancers';
import { callsOnApp, isAppOf, type Entry } from './entries';
import { packageOf } from './gaps';
import { entriesOf, enumMemberOf, itemOf, optionsOf } from './items';
import { lateCallsOf } from './late-calls';
import { isListOfOne, routePatternOf, stringsOf } from './paths';
import type { AppReader } from './reader';

type Draft = { -readonly [Key in keyof AppSettings]: AppSettings[Key] };

const GLOBAL_BINDERS: ReadonlyMap<string, EnhancerKind> = new Map([
  ['useGlobalGuards', 'guard'],
  ['useGlobalInterceptors', 'interceptor'],
  ['useGlobalPipes', 'pipe'],
  ['useGlobalFilters', 'filter'],
]);
const VERSIONING_TYPES: Readonly<Record<string, Versioning['type']>> = {
  URI: 'uri',
  HEADER: 'header',
  MEDIA_TYPE: 'media-type',
  CUSTOM: 'custom',
};

/** What the entry file, and the functions it calls, set on the app. */
export function readSettings(reader: AppReader, entry: Entry): AppSettings {
  const { factory } = entry;
  const settings: Draft = { ...DEFAULT_SETTINGS };
  const unknown = new Set<SettingName>();
  const lose = (reason: string, at: Item['at'], ...names: SettingName[]): void => {
    if (names.some((name) => !unknown.has(name))) reader.unknown(reason, at);
    for (const name of names) unknown.add(name);
  };
  const holdsApp = (value: Value): boolean =>
    isAppOf(factory, value) || partsOf(value).some((item) => holdsApp(item.value));
  let started = false;
  const escape = (at: Item['at']): void => {
    const open = started
      ? (['shutdownHooks'] as const)
      : ALL_SETTINGS.filter((name) => name !== 'adapter' && name !== 'routeResolution');
    lose('The app is handed to code that is not followed', at, ...open);
  };

  // A WebSocket adapter is given the app for its HTTP server and its providers.
  const socketAdapters = new Set(
    callsOnApp(entry, 'useWebSocketAdapter').flatMap(({ args }) =>
      args.flatMap(({ value }) => (value.kind === 'instance' ? [value.args] : [])),
    ),
  );

  readFactoryArguments(factory, settings, lose);
  for (const effect of entry.effects) {
    if (effect.kind === 'store') {
      if (holdsApp(effect.item.value)) escape(effect.item.at);
      continue;
    }
    const { callee, args, at } = effect.call;
    const conditional = effect.doubt > entry.doubt;
    if (callee.kind !== 'member' || !isAppOf(factory, callee.object)) {
      const isReader =
        onlyReadsApp(packageOf(callee)) ||
        socketAdapters.has(effect.call.args) ||
        libraryNameOf(callee, '')?.startsWith('console.');
      if (!isReader && args.some(({ value }) => holdsApp(value))) escape(at);
    } else if (callee.key === 'enableShutdownHooks') settings.shutdownHooks = true;
    // Closing the app by hand, on a signal say, runs the hooks too.
    else if (callee.key === 'close') unknown.add('shutdownHooks');
    else if (callee.key === 'listen' || callee.key === 'init') started ||= !conditional;
    else if (!started)
      applySetting(reader, settings, callee.key, { ...effect.call, conditional }, lose);
  }
  if (entry.isCutShort || (entry.returned && holdsApp(entry.returned))) escape(factory.at);
  if (settings.shutdownHooks) unknown.delete('shutdownHooks');
  return {
    ...settings,
    lateCalls: lateCallsOf(entry),
    apiDocuments: apiDocumentsOf(entry),
    unknown: [...unknown],
  };
}

type Lose = (reason: string, at: Item['at'], ...names: SettingName[]) => void;

function partsOf(value: Value): readonly Item[] {
  if (value.kind === 'object') return [...value.properties.values()];
  return value.kind === 'array' ? value.items : value.kind === 'either' ? value.options : [];
}

function readFactoryArguments({ args, at }: CallValue, settings: Draft, lose: Lose): void {
  const second = args[1]?.value;
  const type = second?.kind === 'instance' ? second.callee : undefined;
  const adapter = libraryNameOf(type?.kind === 'class' ? type.class.foreignBase : type);
  if (adapter === 'FastifyAdapter' && second?.kind === 'instance') {
    settings.adapter = 'fastify';
    // A subclass may pass options of its own.
    const given = type?.kind === 'class' ? UNKNOWN : second.args[0]?.value;
    const exposes = propertyOf(given, 'exposeHeadRoutes');
    if (!(isUndefined(exposes) || booleanOf(exposes))) settings.mayLackHeadRoutes = true;
    settings.leniency = leniencyOf(given);
  } else if (adapter !== 'ExpressAdapter' && second && second.kind !== 'object')
    lose('The HTTP adapter is computed', at, 'adapter');

  const options = args[type ? 2 : 1]?.value;
  settings.rawBody = truthOf(propertyOf(args[2]?.value ?? options, 'rawBody'));
  const strategy = propertyOf(options, 'routeResolutionStrategy');
  if (stringOf(strategy) === 'specificity') settings.routeResolution = 'specificity';
  else if (strategy.kind !== 'primitive')
    lose("The app's options are computed", at, 'routeResolution');
}

function applySetting(
  reader: AppReader,
  settings: Draft,
  method: string,
  call: CallValue & { conditional: boolean },
  lose: Lose,
): void {
  const { args, at, conditional } = call;
  const kind = GLOBAL_BINDERS.get(method);
  if (kind) {
    const bound = args
      .flatMap(optionsOf)
      .map((item) =>
        readEnhancer(
          reader,
          { kind, item: { ...item, conditional: item.conditional || conditional || undefined } },
          'global',
        ),
      );
    settings.enhancers = [...settings.enhancers, ...bound];
    settings.microservices &&= settings.microservices.map((one) => ({
      ...one,
      late: [...one.late, ...bound],
    }));
  } else if (method === 'connectMicroservice') {
    const isOn = (key: string): boolean | undefined => truthOf(propertyOf(args[1]?.value, key));
    const inheritsConfig =
      isOn('deferInitialization') === false ? isOn('inheritAppConfig') : undefined;
    settings.microservices = [
      ...(settings.microservices ?? []),
      { name: method, at, inheritsConfig, late: [] },
    ];
  } else if (method === 'use' || method === 'register') {
    settings.adapterMiddleware = [
      ...settings.adapterMiddleware,
      ...adapterMiddlewareOf(method, call),
    ];
  } else if (method === 'setGlobalPrefix') {
    settings.prefix = conditional ? undefined : stringOf(args[0]?.value);
    if (settings.prefix === undefined) lose('The global prefix is computed', at, 'prefix');
    const excluded = entriesOf(args[1] && itemOf(args[1], 'exclude')).map((item) =>
      item.conditional ? undefined : routePatternOf(item),
    );
    settings.prefixExclusions = excluded.filter((pattern) => pattern !== undefined);
    if (excluded.includes(undefined))
      lose("The global prefix's exclusions are computed", at, 'prefixExclusions');
  } else if (method === 'enableVersioning') {
    settings.versioning = conditional ? undefined : versioningOf(args[0]?.value);
    if (!settings.versioning) lose('The versioning options are computed', at, 'versioning');
  }
}

function versioningOf(options: Value | undefined): Versioning | undefined {
  const type = options
    ? VERSIONING_TYPES[enumMemberOf(propertyOf(options, 'type'), 'VersioningType') ?? '']
    : 'uri';
  const defaults = stringsOf(propertyOf(options, 'defaultVersion'));
  const given = propertyOf(options, 'prefix');
  if (!type || !defaults || given.kind !== 'primitive') return undefined;
  return {
    type,
    defaultVersions: defaults.length > 0 ? defaults : undefined,
    listsOneVersion: isListOfOne(propertyOf(options, 'defaultVersion')),
    prefix: type === 'uri' ? (isUndefined(given) ? 'v' : (stringOf(given) ?? '')) : undefined,
    key: stringOf(propertyOf(options, type === 'header' ? 'header' : 'key')),
  };
}
