import { defineRule, groupBy, type App, type HandlerNode } from '../../../lib/rule-api';

export const noDuplicateMessagePatterns = defineRule({
  meta: {
    id: 'correctness/no-duplicate-message-patterns',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    description: 'Two @MessagePattern handlers have the same pattern and transport.',
    help: 'Give one of them another pattern. Use @EventPattern where several handlers should run.',
  },
  checkApp({ app, report }) {
    const subscriptions = app.model.handlers
      .filter(({ kind }) => kind === 'message')
      .flatMap((handler) =>
        (handler.messaging?.patterns ?? []).map((pattern) => ({ handler, pattern })),
      );
    for (const [pattern, group] of groupBy(subscriptions, (one) => one.pattern)) {
      group.forEach(({ handler }, index) => {
        const winner = group.findLast(
          (later, at) => at > index && replaces(app, later.handler, handler),
        )?.handler;
        if (!winner) return;
        report(handler, {
          message: `${handler.name}() never receives ${pattern.startsWith('{') ? pattern : `'${pattern}'`}: ${winner.name}() is registered later for the same pattern and replaces it.`,
          related: [{ at: winner.at, note: 'answers instead' }],
        });
      });
    }
  },
});

/** A handler without a transport is registered with every server. */
function replaces(app: App, later: HandlerNode, earlier: HandlerNode): boolean {
  if (later.class === earlier.class && later.method === earlier.method) return false;
  const transport = later.messaging?.transport;
  if (transport !== undefined && transport !== earlier.messaging?.transport) return false;
  if (later.provider === earlier.provider) return true;
  return (
    app.isAlwaysLoaded(later) && (app.model.kind !== 'library' || later.module === earlier.module)
  );
}
