import { EMIT_METHODS, READINESS_METHODS } from '../../../lib/libraries/aspects/events';
import {
  defineRule,
  dispatchesAt,
  matchingIn,
  once,
  receiversOf,
  ts,
  uniqueBy,
} from '../../../lib/rule-api';
import type {
  AppContext,
  CallSite,
  EntryPoint,
  ProviderNode,
  ReadText,
  TS,
} from '../../../lib/rule-api';
import { nodeAt } from '../../support/source-text';
import { runsBeforeListeners } from './bootstrap-order';
import { earlyCallsOf, sitesTo } from './early-calls';

const WHEN_READY =
  'Emit it in the callback of EventEmitterReadinessWatcher.waitUntilReady().then(), and neither await nor return that promise.';

export const noEarlyEvents = defineRule({
  meta: {
    id: 'correctness/no-early-events',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'file',
    description: 'An event is emitted before Nest has attached the @OnEvent listeners.',
    help: 'Emit it once the listeners are attached, without holding up a hook to wait for them.',
  },
  checkApp(context) {
    const { app, calls, codebase } = context;
    const listeners = codebase.entryPointsOf(app).filter(({ kind }) => kind === 'listener');
    const emits = listeners.length > 0 && calls.named(...EMIT_METHODS).length > 0;
    if (!emits && calls.named(...READINESS_METHODS).length === 0) return;
    for (const provider of app.builtProviders)
      if (app.wiring.scopeOf(provider).scope === 'default') check(context, provider, listeners);
  },
});

function check(
  context: AppContext,
  provider: ProviderNode,
  listeners: readonly EntryPoint[],
): void {
  const { app, calls, codebase, readText, report } = context;
  const declaration = codebase.classById(provider.class);
  if (!declaration) return;
  const module = app.module(provider.module);
  const isFirst = once(() => runsBeforeListeners(app, module));
  const bootstrap = declaration.findMethod('onApplicationBootstrap');
  const hooks = [declaration.findMethod('onModuleInit'), bootstrap && isFirst() && bootstrap];
  const starts = [
    ...declaration.lineage.map((owner) => ({ owner, name: 'constructor' })),
    ...hooks.flatMap((hook) => hook || []),
  ];
  const self = { class: declaration, app, provider };
  for (const { owner, name: member } of starts) {
    const { emits, wait } = earlyCallsOf(
      calls,
      { file: owner.file, class: owner, name: member },
      self,
    );
    const during =
      member === 'constructor'
        ? `the constructor of ${declaration.name}`
        : `${declaration.name}.${member}()`;
    const order =
      member === bootstrap?.name
        ? ` Nest bootstraps ${module.name} before the module that attaches them.`
        : '';
    if (wait && member !== 'constructor') {
      report(wait.site.at, {
        subject: declaration.name,
        message: `${during} waits for the listeners, which are attached only after it has ended, so the app never starts.${order}`,
        help: `Move what follows into ${wait.site.name}().then(), and neither await nor return that promise.`,
        fatal:
          app.isMetAtBoot(provider) && sitesTo(wait).every((site) => alwaysRuns(readText, site)),
      });
    }
    const sent = emits.flatMap(({ site, from }) => dispatchesAt(context, site, from));
    for (const dispatch of uniqueBy(sent, ({ site }) => site)) {
      const { site, channel } = dispatch;
      const [listener] = receiversOf(dispatch, listeners, matchingIn(context));
      if (!listener) continue;
      report(site.at, {
        subject: declaration.name,
        message: `'${channel.name}' is emitted during ${during}, before listeners are attached, so ${app.classOf(listener)?.name}.${listener.method}() never hears it.${order}`,
        help: isFirst() === false ? 'Emit it from onApplicationBootstrap().' : WHEN_READY,
        related: [{ at: codebase.methodOf(listener)?.at, note: 'the listener' }],
      });
    }
  }
}

/** No branch, loop or earlier `return` in its function stands before the call. */
function alwaysRuns(readText: ReadText, { at }: CallSite): boolean {
  const node = nodeAt(readText, at);
  const owner = ts.findAncestor(node, ts.isFunctionLike);
  const isBranch = (one: TS.Node): boolean =>
    ts.isIfStatement(one) ||
    ts.isSwitchStatement(one) ||
    ts.isConditionalExpression(one) ||
    ts.isBinaryExpression(one) ||
    ts.isCatchClause(one) ||
    ts.isIterationStatement(one, false);
  const returnsFirst = (one: TS.Node): boolean =>
    (ts.isReturnStatement(one) && one.end <= node!.pos) ||
    (!ts.isFunctionLike(one) && !!ts.forEachChild(one, returnsFirst));
  return (
    !!owner &&
    ts.findAncestor(node, (one) => one === owner || isBranch(one)) === owner &&
    !ts.forEachChild(owner, returnsFirst)
  );
}
