import { behavioursIn, defineRule, isValidationPipe } from '../../../lib/rule-api';
import type { AppContext, Enhancer, HandlerNode } from '../../../lib/rule-api';
import { handlerNamesOf } from '../../support/enhancers';
import { listOf } from '../../support/words';

export const requireInheritedAppConfig = defineRule({
  meta: {
    id: 'correctness/require-inherited-app-config',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    description: "A hybrid app's global set-up does not reach its message handlers.",
    help: 'Pass { inheritAppConfig: true } to connectMicroservice(), after the global enhancers are bound.',
  },
  checkApp(context) {
    const { app, report } = context;
    const { microservices = [], enhancers } = app.model.settings;
    const connected = microservices.find((one) => one.inheritsConfig) ?? microservices[0];
    if (!connected) return;
    const isMeantFor = intentOf(context);
    const faults = app.model.handlers
      .filter(
        ({ kind, enhancersKnown }) => enhancersKnown && (kind === 'message' || kind === 'event'),
      )
      .flatMap((handler) =>
        enhancers
          .filter((one) => !app.enhancersOf(handler, one.kind).some((it) => it.name === one.name))
          .filter((one) => isMeantFor(one, handler))
          .map((enhancer) => ({ handler, enhancer })),
      );
    if (faults.length === 0) return;
    const missed = [...new Set(faults.map(({ enhancer }) => enhancer))];
    const names = listOf(missed.map(({ name }) => name));
    report(connected, {
      message: `The global ${names} never runs for ${handlerNamesOf(app, faults)}: connectMicroservice() ${connected.inheritsConfig ? 'has inheritAppConfig, but binds its handlers before that is set' : 'lacks inheritAppConfig'}.`,
      help: connected.inheritsConfig
        ? `Bind ${names} before connectMicroservice().`
        : `Pass { inheritAppConfig: true } as its second argument, after ${names} is bound, or bind that on the handlers.`,
      related: missed.map(({ at }) => ({ at, note: 'reaches HTTP only' })),
    });
  },
});

/** Much global set-up is for HTTP alone, and would break a message handler. */
function intentOf(context: AppContext): (enhancer: Enhancer, handler: HandlerNode) => boolean {
  const { app, codebase, readText } = context;
  const behaviours = behavioursIn(app, context);
  return (enhancer, handler) => {
    if (!isValidationPipe(enhancer))
      return behaviours.of(enhancer).steps.some(({ site }) => site.name === 'switchToRpc');
    return handler.parameters.some(
      ({ type, pipes }) =>
        codebase.classById(type.id)?.isValidated &&
        ![...app.enhancersOf(handler, 'pipe'), ...pipes].some((pipe) =>
          codebase.mayValidate(pipe, readText),
        ),
    );
  };
}
