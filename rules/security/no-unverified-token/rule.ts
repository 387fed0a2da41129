import {
  behavioursIn,
  defineRule,
  groupBy,
  jobOfStep,
  locationKey,
  once,
} from '../../../lib/rule-api';
import { handlerNamesOf } from '../../support/enhancers';
import { presetTestOf } from '../../support/preset';

export const noUnverifiedToken = defineRule({
  meta: {
    id: 'security/no-unverified-token',
    category: 'security',
    severity: 'warning',
    impact: 'risk',
    grave: true,
    description: 'A guard takes the user from a token that it decodes and nothing verifies.',
    help: 'Call verify() in place of decode(), which checks neither the signature nor the expiry.',
  },
  checkApp(context) {
    const { app, calls, report } = context;
    if (calls.named('decode', 'decodeJwt').length === 0) return;
    const behaviours = behavioursIn(app, context);
    const isPreset = once(() => presetTestOf(context, 'user'));
    const faults = app.model.handlers.flatMap((handler) => {
      if (!app.knowsEnhancersOf(handler, 'guard')) return [];
      const guards = app.enhancersOf(handler, 'guard').map((guard) => behaviours.of(guard));
      const mayVerify = guards.some(
        ({ job, opaque, steps }) =>
          job === 'authenticates' ||
          opaque ||
          steps.some(({ site }) => /verif|valid|introspect/i.test(site.name)),
      );
      const guard = mayVerify ? undefined : guards.find(({ setsUser }) => setsUser);
      const site = guard?.steps.find((step) => jobOfStep(step) === 'decodes-credential')?.site;
      return site && !isPreset()(handler) ? { handler, site, name: guard?.declaration?.name } : [];
    });
    for (const group of groupBy(faults, ({ site }) => locationKey(site.at)).values()) {
      const { site, name } = group[0]!;
      report(site.at, {
        message: `${name} takes the user from ${site.name}(), which checks no signature, so a forged token passes on ${handlerNamesOf(app, group)}.`,
        subject: name,
      });
    }
  },
});
