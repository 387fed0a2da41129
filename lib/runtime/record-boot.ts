// Times Nest's calls into the app. No object of the app is touched, and no tick is added to a wait.
import type { BootPhase } from '../model/boot';
import { BootRecording } from './boot-recording';
import type { NestModule, Wrapper } from './nest-types';
import { isOwn } from './own-module';
import { hasFunction } from './reflection';

interface Container {
  getModules(): ReadonlyMap<string, NestModule>;
  getInternalCoreModuleRef(): NestModule;
}

/** A scanner, an instance loader, an application, a module or a `ModuleRef`. */
interface Holder {
  readonly container: Container;
}

interface HostedWrapper extends Wrapper {
  readonly host?: NestModule & Holder;
  readonly isTransient: boolean;
  getStaticTransientInstances(): ({ readonly instance: unknown } | undefined)[];
}

type Entries = Iterable<readonly [unknown, HostedWrapper]>;

const scanStarts = new WeakMap<Container, number>();
const recordings = new WeakMap<Container, BootRecording>();
let isTapped = false;

/** From here on, records the boot of each container that has this package's module. */
export function recordBoots(started: (recording: BootRecording) => void): void {
  if (isTapped) return;
  isTapped = true;
  const { DependenciesScanner } = require('@nestjs/core/scanner');
  const { InstanceLoader } = require('@nestjs/core/injector/instance-loader');
  const { Injector } = require('@nestjs/core/injector/injector');
  const { NestApplicationContext } = require('@nestjs/core');

  around(DependenciesScanner, 'scan', (self, proceed) => {
    scanStarts.set(self.container, performance.now());
    return proceed();
  });
  around(InstanceLoader, 'createInstancesOfDependencies', ({ container }, proceed) => {
    // A lazily loaded module comes here too, without a scan.
    const start = scanStarts.get(container);
    scanStarts.delete(container);
    if (start === undefined || !modulesOf(container).some(({ metatype }) => isOwn(metatype)))
      return proceed();
    const recording = begin(container, start);
    started(recording);
    return watched(proceed(), recording);
  });
  around(Injector, 'instantiateClass', (_, proceed, [, wrapper]) =>
    timeCreation(wrapper as HostedWrapper, proceed),
  );
  timeHooks(NestApplicationContext, 'callInitHook', 'onModuleInit');
  timeHooks(NestApplicationContext, 'callBootstrapHook', 'onApplicationBootstrap');
}

/** The recording of the `ModuleRef`'s container. It begins here if the boot's start was missed. */
export function recordingOf(moduleRef: object): BootRecording {
  const { container } = moduleRef as Holder;
  return recordings.get(container) ?? begin(container);
}

export function discardRecording(moduleRef: object): void {
  const { container } = moduleRef as Holder;
  recordings.get(container)?.stop();
  recordings.delete(container);
}

function begin(container: Container, start?: number): BootRecording {
  const recording = new BootRecording(() => modulesOf(container), start);
  recordings.set(container, recording);
  return recording;
}

function underWay(holder: Holder | undefined): BootRecording | undefined {
  const recording = holder && recordings.get(holder.container);
  return recording?.end === undefined ? recording : undefined;
}

function modulesOf(container: Container): NestModule[] {
  const core = container.getInternalCoreModuleRef();
  return [...container.getModules().values()].filter((module) => module !== core);
}

function around(
  { prototype }: Function,
  method: string,
  advice: (self: Holder, proceed: (self?: object) => unknown, args: unknown[]) => unknown,
): void {
  const original: unknown = prototype[method];
  if (typeof original !== 'function') return;
  prototype[method] = function (this: Holder, ...args: unknown[]): unknown {
    return advice(this, (self = this) => original.apply(self, args), args);
  };
}

function watched(stage: unknown, recording: BootRecording, done?: () => void): unknown {
  void Promise.resolve(stage).then(done, (error: unknown) => recording.fail(error));
  return stage;
}

/** The injector has the dependencies by now, and calls `metatype` before its first `await`. */
function timeCreation(wrapper: HostedWrapper, proceed: () => unknown): unknown {
  const { host: module, metatype: code } = wrapper;
  const recording = underWay(module);
  if (!recording || !module || typeof code !== 'function' || wrapper.isAlias) return proceed();
  if (module === module.container.getInternalCoreModuleRef()) return proceed();

  const slot = wrapper as { metatype: unknown };
  const restore = (): unknown => (slot.metatype = code);
  const time = (phase: BootPhase, run: () => unknown): unknown => {
    restore();
    return recording.time({ phase, module, wrapper, code }, run);
  };
  slot.metatype = new Proxy(code, {
    apply: (_, self, args) => time('factory', () => Reflect.apply(code, self, args)),
    construct: (_, args) => time('constructor', () => Reflect.construct(code, args)) as object,
  });
  try {
    return proceed();
  } finally {
    restore();
  }
}

/** Nest's own loop decides the order. It walks views of the modules, which hold stand-ins. */
function timeHooks(context: Function, method: string, hook: BootPhase): void {
  around(context, method, (self, proceed) => {
    const recording = underWay(self);
    if (!recording) return proceed();
    const app = viewOf(self, {
      getModulesToTriggerHooksOn: (list: () => NestModule[]) => () =>
        list().map((one) => (isOwn(one.metatype) ? one : moduleView(one, hook, recording))),
    });
    const isLast = hook === 'onApplicationBootstrap';
    return watched(proceed(app), recording, isLast ? () => recording.finish() : undefined);
  });
}

function moduleView(module: NestModule, hook: BootPhase, recording: BootRecording): object {
  // One for each instance, since Nest 12 calls an instance once however often it is provided.
  const standIns = new Map<unknown, object>();
  const standIn = (wrapper: Wrapper, instance: unknown): unknown => {
    if (hasFunction(instance, hook) === false) return instance;
    const made = standIns.get(instance) ?? {
      get [hook]() {
        const code: unknown = Reflect.get(instance as object, hook);
        if (typeof code !== 'function') return code;
        return () =>
          recording.time({ phase: hook, module, wrapper, code }, () =>
            Reflect.apply(code, instance, []),
          );
      },
    };
    standIns.set(instance, made);
    return made;
  };
  const wrapperView = (wrapper: HostedWrapper): HostedWrapper =>
    !wrapper.isTransient && hasFunction(wrapper.instance, hook) === false
      ? wrapper
      : viewOf(wrapper, {
          instance: (instance: unknown) => standIn(wrapper, instance),
          getStaticTransientInstances: () => () =>
            wrapper
              .getStaticTransientInstances()
              .map((host) => host && { ...host, instance: standIn(wrapper, host.instance) }),
        });
  const listed = (entries: Entries): [unknown, HostedWrapper][] =>
    [...entries].map((entry) => [entry[0], wrapperView(entry[1])]);
  const mapped = (entries: Entries): object => new Map(listed(entries));
  return viewOf(module, {
    getNonAliasProviders: (list: () => Entries) => () => listed(list()),
    controllers: mapped,
    injectables: mapped,
    middlewares: mapped,
  });
}

/** The target, with some members changed as they are read. Methods run on the target itself. */
function viewOf<Target extends object>(
  target: Target,
  changes: Readonly<Record<string, (value: never) => unknown>>,
): Target {
  return new Proxy(target, {
    get(_, key) {
      const value: unknown = Reflect.get(target, key);
      const isMethod = typeof value === 'function' && key !== 'instance' && key !== 'metatype';
      const member = isMethod ? value.bind(target) : value;
      return Object.hasOwn(changes, key) ? changes[key as string]?.(member as never) : member;
    },
  });
}
