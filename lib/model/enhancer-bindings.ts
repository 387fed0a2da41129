import type { AppModel } from './app-model';
import type { Enhancer, EnhancerKind, HandlerNode } from './handlers';
import { locationKey } from './location';
import type { App, Binding } from './queries';

/** The version of Nest's core that is installed, or else the range that is declared. */
export interface CoreVersion {
  readonly version: string;
  readonly major?: number;
  readonly installed: boolean;
}

/** `refused`: Nest throws, but perhaps only on a request or in some environments. */
export type MissingMethodOutcome = 'fatal' | 'refused' | 'skipped' | 'by-version';

/** The first release of each major that throws on an enhancer without its method. */
const ASSERTS_FROM: Readonly<Record<number, readonly [minor: number, patch: number]>> = {
  11: [2, 10],
  12: [5, 0],
};

/** The global enhancers that may run for the handler. */
export function globalsOf(
  { settings: { enhancers, microservices }, nestMajor = 12 }: AppModel,
  { kind }: HandlerNode,
): readonly Enhancer[] {
  if (kind === 'websocket') return nestMajor < 12 ? [] : enhancers;
  if (!microservices || (kind !== 'message' && kind !== 'event')) return enhancers;
  return enhancers.filter(({ at }) =>
    microservices.some(
      ({ inheritsConfig, late }) =>
        inheritsConfig === undefined ||
        (inheritsConfig &&
          !late.some((one) => at && one.at && locationKey(one.at) === locationKey(at))),
    ),
  );
}

export function bindingsOf(app: App, kind: EnhancerKind): Binding[] {
  const { settings, handlers } = app.model;
  const ofKind = (enhancers: readonly Enhancer[], handler?: HandlerNode): Binding[] =>
    enhancers
      .filter((enhancer) => enhancer.kind === kind)
      .map((enhancer) => ({ app, enhancer, handler }));
  return [
    ...ofKind(settings.enhancers),
    ...handlers.flatMap((handler) =>
      ofKind([...handler.enhancers, ...handler.parameters.flatMap(({ pipes }) => pipes)], handler),
    ),
  ];
}

export function outcomeOfMissingMethod(
  binding: Binding,
  core: CoreVersion | undefined,
): MissingMethodOutcome {
  const { kind, form, level } = binding.enhancer;
  const asserts = assertsEnhancers(binding.app, core);
  if (kind === 'filter' && level === 'global') return 'skipped';
  if (form === 'instance' && level === 'parameter') return 'skipped';
  // `@UseGuards()` and its kin check an instance themselves; Nest 10's `@UsePipes()` may not.
  const isCheckedOnLoad = form === 'instance' && level !== 'global' && (kind !== 'pipe' || asserts);
  if (!isCheckedOnLoad && kind !== 'filter' && !asserts)
    return asserts === false ? 'skipped' : 'by-version';
  return isCheckedAtBoot(binding, isCheckedOnLoad === true) ? 'fatal' : 'refused';
}

function isCheckedAtBoot({ app, enhancer, handler }: Binding, isCheckedOnLoad: boolean): boolean {
  const { model, wiring } = app;
  const providers = model.providers.filter(
    (provider) =>
      provider.id === handler?.provider ||
      (provider.class !== undefined && provider.class === enhancer.class),
  );
  const modules = providers.map(({ module }) => app.module(module));
  if (!app.isMetAtBoot(enhancer, ...providers, ...modules)) return false;
  if (isCheckedOnLoad) return true;
  if (handler && (handler.kind !== 'http' || model.kind !== 'http')) return false;
  // What is built for each request is checked on each request.
  return providers.every((provider) => wiring.scopeOf(provider).scope === 'default');
}

/** Undefined when only a range is declared, and it allows both. */
function assertsEnhancers({ model }: App, core: CoreVersion | undefined): boolean | undefined {
  const [major = model.nestMajor, minor = 0, patch = 0] =
    core?.version.match(/\d+/g)?.map(Number) ?? [];
  if (major === undefined || (core && core.major === undefined)) return undefined;
  const first = ASSERTS_FROM[major];
  if (!first) return major > 12;
  if ((minor - first[0] || patch - first[1]) >= 0) return true;
  return core?.installed ? false : undefined;
}
