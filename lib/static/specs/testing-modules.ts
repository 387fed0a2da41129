// The modules and apps that specs build with `Test.createTestingModule()`.
import { createApp } from '../../model/app';
import { DEFAULT_SETTINGS, type AppSettings } from '../../model/app-model';
import type { Location } from '../../model/location';
import type { App } from '../../model/queries';
import type { Token } from '../../model/token';
import { assemble } from '../app/assemble';
import { isAppOf } from '../app/entries';
import { handedTo } from '../app/gaps';
import type { AppReader } from '../app/reader';
import { ModuleScanner } from '../app/scan-modules';
import { readSettings } from '../app/settings';
import type { LinkedCodebase } from '../codebase/link';
import { libraryNameOf, type CallValue, type Value } from '../codebase/value';
import { mayMock, overridesIn, OverridingReader } from './overrides';
import { comesFrom, isExcused, methodOf, mockedBy, receiverOf, traceSpec } from './trace';
import type { Trace } from './trace';

export interface TestingModule {
  /** The call of `createTestingModule()`, which may be in a helper. */
  readonly at: Location;
  readonly spec: string;
  /** What `compile()` builds, after the overrides. A class that the runner mocks injects nothing. */
  readonly app: App;
  /** What `overrideProvider()` names. */
  readonly overridden: readonly Token[];
  /** Each `createNestApplication()`, with what the spec sets on it. */
  readonly servers: readonly { readonly at: Location; readonly settings: AppSettings }[];
  /** The spec seems to send a body or a query. */
  readonly sendsInput: boolean;
  /** Whether `useMocker()` or the runner may stand in for the token. */
  isMocked(token: Token): boolean;
}

const TESTING = '@nestjs/testing';
const SENDS_INPUT = /^(?:post|put|patch|query|send|inject)$/;

/** Leaves out those whose builder cannot be followed to its `compile()`. */
export function findTestingModules(
  codebase: LinkedCodebase,
  specs: readonly string[],
  nestMajor: number | undefined,
): TestingModule[] {
  return specs.flatMap((file) => {
    const trace = traceSpec(codebase, file);
    return trace.calls
      .filter((call) => libraryNameOf(call, TESTING) === 'Test.createTestingModule')
      .flatMap((call) => readTestingModule(codebase, trace, call, nestMajor) ?? []);
  });
}

function readTestingModule(
  codebase: LinkedCodebase,
  trace: Trace,
  create: CallValue,
  nestMajor: number | undefined,
): TestingModule | undefined {
  const { at } = create;
  const metadata = create.args[0]?.value;
  const chain = trace.calls.filter((call) => comesFrom(create, receiverOf(call)));
  const named = (method: string): CallValue[] => chain.filter((call) => methodOf(call) === method);
  const compiles = named('compile').filter((call) => !isExcused(trace, call));
  const overrides = overridesIn(chain);
  const tokens = overrides.map(({ target }) => codebase.tokenOf(target.value));
  const isFollowed =
    !trace.isCutShort &&
    !isHandedOn(trace, create, named('compile')) &&
    tokens.every(({ kind }) => kind !== 'unknown');
  if (metadata?.kind !== 'object' || compiles.length === 0 || !isFollowed) return undefined;

  const reader = new OverridingReader(codebase, nestMajor, overrides);
  const scanner = new ModuleScanner(reader, (nestMajor ?? 11) < 11);
  const module: Value = { kind: 'library', package: TESTING, path: ['RootTestModule'] };
  const properties = new Map(metadata.properties).set('module', { value: module, at });
  scanner.scan({ value: { ...metadata, properties }, at });
  const { modules, roots } = scanner.result();
  const { id: root } = roots[0]!;
  const model = assemble(reader, {
    name: 'the testing module',
    at,
    kind: 'standalone',
    nestMajor,
    root,
    roots: [root],
    modules,
    settings: DEFAULT_SETTINGS,
  });

  const mocked = mockedBy(codebase, trace);
  const isReplaced = ({ class: id = '' }): boolean =>
    mocked.has(model.classes[id]?.package ?? model.classes[id]?.at?.file ?? '');
  // A mocked module holds whatever its mock does.
  if (model.modules.some(isReplaced)) return undefined;
  const providers = model.providers
    .map((provider) => reader.overridden(provider))
    .map((provider) => (isReplaced(provider) ? { ...provider, injections: [] } : provider));
  const mockers = named('useMocker').flatMap(({ args }) => args);
  return {
    at,
    spec: trace.file,
    app: createApp({ ...model, providers, classes: reader.classes.nodes }),
    overridden: tokens.filter((_, index) => overrides[index]!.kind === 'Provider'),
    servers: named('createNestApplication').map((call) => ({
      at: call.at,
      settings: settingsOf(reader, trace, call),
    })),
    sendsInput: trace.calls.some((call) =>
      libraryNameOf(call) === 'fetch'
        ? call.args.length > 1
        : SENDS_INPUT.test(methodOf(call) ?? ''),
    ),
    isMocked: (token) =>
      mocked.has(token.package ?? '') || mockers.some((one) => mayMock(codebase, one, token)),
  };
}

/** Whether code that is not followed gets the builder, and so may override more. */
function isHandedOn({ effects }: Trace, create: CallValue, compiles: CallValue[]): boolean {
  const isBuilder = (value: Value): boolean =>
    comesFrom(create, value) && !compiles.some((compile) => comesFrom(compile, value));
  const holdsBuilder = (value: Value): boolean =>
    value.kind === 'object'
      ? [...value.properties.values()].some((item) => isBuilder(item.value))
      : isBuilder(value);
  return effects.some((effect) =>
    (effect.kind === 'call' ? effect.call.args : [effect.item]).some(({ value }) =>
      holdsBuilder(value),
    ),
  );
}

function settingsOf(reader: AppReader, trace: Trace, factory: CallValue): AppSettings {
  // A runner does call its hooks, so what they do is in no doubt.
  const effects = trace.effects.map((effect) => ({ ...effect, doubt: 0 }));
  const entry = { file: trace.file, factory, doubt: 0, effects, isCutShort: false };
  const settings = readSettings(reader, entry);
  const mayBindUnseen = trace.calls.some((call) => {
    const receiver = methodOf(call) === 'useGlobalPipes' && receiverOf(call);
    return (
      receiver &&
      !isAppOf(factory, receiver) &&
      !handedTo(receiver).some((it) => it.kind === 'call' && methodOf(it) === methodOf(factory))
    );
  });
  return mayBindUnseen ? { ...settings, unknown: [...settings.unknown, 'pipe'] } : settings;
}
