import type { AppSettings, SettingName } from '../../model/app-model';
import { GLOBAL_ENHANCER_TOKENS, type Enhancer } from '../../model/handlers';
import type { ProviderNode } from '../../model/modules';
import { mergeEnhancers } from './enhancers';
import type { Witnesses } from './witnesses';

/** `written` is absent when the container is not the app that the source's entry file starts. */
export function mergeSettings(
  witnesses: Witnesses,
  written: AppSettings | undefined,
  providers: readonly ProviderNode[],
): AppSettings {
  const seen = witnesses.container.settings;
  const from = (setting: SettingName): AppSettings =>
    written && seen.unknown.includes(setting) ? written : seen;

  const globals = witnesses.source?.settings.enhancers;
  const { enhancers, unseen } = mergeEnhancers(witnesses, seen.enhancers, globals);
  const fromMain = unseen.filter(({ kind }) => from(kind) !== seen);
  const scoped = providers.filter(
    ({ token, scope }) => GLOBAL_ENHANCER_TOKENS.has(token.id) && scope !== 'default',
  );
  // Nest runs scoped providers after whatever `main.ts` binds.
  const runsLast = (enhancer: Enhancer): boolean =>
    enhancer.form === 'provider' && scoped.some((it) => it.class && it.class === enhancer.class);

  return {
    adapter: from('adapter').adapter,
    mayLackHeadRoutes: from('adapter').mayLackHeadRoutes,
    leniency: from('adapter').leniency,
    prefix: from('prefix').prefix,
    prefixExclusions: from('prefixExclusions').prefixExclusions.map((exclusion) => ({
      ...exclusion,
      at: written?.prefixExclusions.find(({ path }) => path === exclusion.path)?.at,
    })),
    versioning: from('versioning').versioning,
    routeResolution: from('routeResolution').routeResolution,
    enhancers: [
      ...enhancers.filter((it) => !runsLast(it)),
      ...fromMain,
      ...enhancers.filter(runsLast),
    ],
    adapterMiddleware: written?.adapterMiddleware ?? [],
    rawBody: written?.rawBody,
    lateCalls: written?.lateCalls,
    apiDocuments: written?.apiDocuments,
    microservices: written?.microservices,
    shutdownHooks: from('shutdownHooks').shutdownHooks,
    unknown: seen.unknown.filter((setting) => !written || staysUnknown(written, setting)),
  };
}

/** The container has seen every `APP_*` provider that a gap hid from the source, but no `configure()`. */
function staysUnknown(written: AppSettings, setting: SettingName): boolean {
  const isAnswered = setting !== 'middleware' && written.hiddenByGaps?.includes(setting);
  return written.unknown.includes(setting) && !isAnswered;
}
