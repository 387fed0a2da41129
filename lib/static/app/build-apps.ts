import {
  ALL_SETTINGS,
  DEFAULT_SETTINGS,
  type AppModel,
  type AppSettings,
} from '../../model/app-model';
import type { LinkedCodebase } from '../codebase/link';
import { libraryNameOf, propertyOf, stringOf, type Item } from '../codebase/value';
import type { Environment } from '../project/types';
import { assemble } from './assemble';
import { moduleClassOf } from './definitions';
import { callsOnApp, factoryMethodOf, findEntries, isAppOf, type Entry } from './entries';
import { earlyUsesOf } from './early-uses';
import { optionsOf } from './items';
import { loadOrderFrom } from '../codebase/load-order';
import { AppReader } from './reader';
import { ModuleScanner } from './scan-modules';
import { readSettings } from './settings';
import { classItem, isModule, modelUnreached } from './unreached';

const KINDS: Readonly<Record<string, AppModel['kind']>> = {
  createMicroservice: 'microservice',
  createApplicationContext: 'standalone',
};

/** A model for each app that the project starts, and one for the modules that none of them reaches. */
export function buildApps(codebase: LinkedCodebase, environment: Environment): AppModel[] {
  const entries = findEntries(codebase, environment.entryFiles);
  const apps = entries.flatMap((entry) =>
    entry.factory.args
      .slice(0, 1)
      .flatMap(optionsOf)
      .flatMap(
        (root) => buildApp(codebase, environment, root, entry, kindOf(entry, entries)) ?? [],
      ),
  );
  // Without a start we can follow, Nest's conventional name still marks a whole app.
  const reached = new Set(apps.flatMap(({ modules }) => modules.map((module) => module.class)));
  for (const declaration of codebase.classes) {
    if (declaration.name !== 'AppModule' || !isModule(declaration) || reached.has(declaration.id))
      continue;
    const app = buildApp(codebase, environment, classItem(declaration));
    if (app) apps.push(app);
  }
  const { name, nestMajor } = environment;
  const rest = modelUnreached(codebase, apps, {
    name,
    nestMajor,
    settings: unseenSettings(environment),
  });
  return rest ? [...apps, rest] : apps;
}

function buildApp(
  codebase: LinkedCodebase,
  environment: Environment,
  root: Item,
  entry?: Entry,
  kind: AppModel['kind'] = 'http',
): AppModel | undefined {
  const rootClass = moduleClassOf(root.value);
  if (rootClass?.kind !== 'class') return undefined;
  const { nestMajor } = environment;
  const { name, file, at } = rootClass.class;
  const starts = [entry?.file ?? file, file] as const;
  const reader = new AppReader(codebase, nestMajor, starts);
  const algorithm = stringOf(
    propertyOf(entry?.factory.args.at(-1)?.value, 'moduleIdGeneratorAlgorithm'),
  );
  const scanner = new ModuleScanner(reader, (nestMajor ?? 11) < 11 || algorithm === 'deep-hash');
  scanner.scan(root);
  const { modules, roots } = scanner.result();
  const [rootModule] = roots;
  if (!rootModule) return undefined;
  if (!entry) reader.unknown(`No entry file that starts ${name} was found`, at);

  return assemble(reader, {
    name,
    at: entry?.factory.at,
    kind,
    nestMajor,
    root: rootModule.id,
    roots: [rootModule.id],
    earlyUses: earlyUsesOf(codebase, loadOrderFrom(codebase, ...starts)),
    modules,
    settings: entry ? readSettings(reader, entry) : unseenSettings(environment),
  });
}

function kindOf(entry: Entry, entries: readonly Entry[]): AppModel['kind'] {
  return (
    KINDS[factoryMethodOf(entry.factory)!] ?? (isScript(entry, entries) ? 'standalone' : 'http')
  );
}

/** An app that is made to read its config, write its schema or seed its database serves no requests. */
function isScript(entry: Entry, entries: readonly Entry[]): boolean {
  const calls = (method: string, of: Entry = entry): boolean => callsOnApp(of, method).length > 0;
  if (calls('listen') || calls('startAllMicroservices')) return false;
  const exits = entry.effects.some(
    (effect) =>
      effect.kind === 'call' &&
      effect.doubt <= entry.doubt &&
      libraryNameOf(effect.call, '') === 'process.exit',
  );
  if (calls('init')) return exits;
  const isKept = entry.returned !== undefined && isAppOf(entry.factory, entry.returned);
  return exits || calls('close') || (!isKept && entries.some((other) => calls('listen', other)));
}

/** Without an entry file, only the dependencies say anything: one platform package is the adapter. */
function unseenSettings({ dependencies }: Environment): AppSettings {
  const adapters = (['express', 'fastify'] as const).filter(
    (name) => `@nestjs/platform-${name}` in dependencies,
  );
  const unknown = ALL_SETTINGS.filter((name) => name !== 'adapter' || adapters.length !== 1);
  return { ...DEFAULT_SETTINGS, adapter: adapters[0] ?? 'express', unknown };
}
