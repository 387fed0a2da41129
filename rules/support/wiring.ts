import type {
  App,
  AppContext,
  Injection,
  Location,
  ModuleNode,
  ProviderNode,
} from '../../lib/rule-api';
import { fileNameOf } from './folders';
import { servesHttp } from './handlers';

export const INIT_HOOKS = ['onModuleInit', 'onApplicationBootstrap'];
export const SHUTDOWN_HOOKS = [
  'onModuleDestroy',
  'beforeApplicationShutdown',
  'onApplicationShutdown',
];
export const LIFECYCLE_HOOKS = [...INIT_HOOKS, ...SHUTDOWN_HOOKS];

export interface Dependency {
  readonly provider: ProviderNode;
  readonly injection: Injection;
}

/** What Nest builds: no replaced entry, and middleware only where there is an HTTP server. */
export function builtProvidersOf(app: App): ProviderNode[] {
  const hasServer = servesHttp(app);
  return app.model.providers.filter(
    ({ replaced, role }) => !replaced && (hasServer || role !== 'middleware'),
  );
}

/** What the injector is asked for. Without decorator metadata it sees only explicit tokens. */
export function dependenciesOf({
  app,
  environment,
}: Pick<AppContext, 'app' | 'environment'>): Dependency[] {
  const seesTypes = environment.compiler.emitDecoratorMetadata !== false;
  return builtProvidersOf(app).flatMap((provider) =>
    provider.injections
      .filter(({ explicit }) => explicit || seesTypes)
      .map((injection) => ({ provider, injection })),
  );
}

/** Whether a fault in these is sure to be met while the app starts. */
export function isMetAtBoot(
  { model }: App,
  ...elements: readonly { readonly conditional?: boolean }[]
): boolean {
  return model.kind !== 'library' && !elements.some(({ conditional }) => conditional);
}

/** The class behind a provider, since that is what a reader looks for, or else its token. */
export function nameOf(app: App, provider: ProviderNode): string {
  const built = provider.kind === 'class' ? app.classOf(provider)?.name : undefined;
  return (
    built ?? (provider.kind === 'factory' ? `the factory for ${provider.name}` : provider.name)
  );
}

/** ` at mail.module.ts:9`, or nothing without sources. */
export function atPlace(at: Location | undefined): string {
  return at ? ` at ${fileNameOf(at.file)}:${at.line}` : '';
}

/** "the `exports` of MailModule at mail.module.ts:9" */
export function listName(
  module: ModuleNode,
  list: 'imports' | 'providers' | 'controllers' | 'exports',
): string {
  return `the \`${list}\` of ${module.name}${atPlace(module.lists?.[list] ?? module.at)}`;
}

export function hooksOf(app: App, provider: ProviderNode, hooks: readonly string[]): string[] {
  const methods = app.classOf(provider)?.methods ?? [];
  return hooks.filter((hook) => methods.includes(hook));
}
