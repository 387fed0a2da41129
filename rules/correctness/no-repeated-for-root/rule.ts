import { instancesOf } from '../../../lib/libraries/aspects/instances';
import { defineRule, groupBy, INIT_HOOKS } from '../../../lib/rule-api';
import type { App, ModuleNode } from '../../../lib/rule-api';

export const noRepeatedForRoot = defineRule({
  meta: {
    id: 'correctness/no-repeated-for-root',
    category: 'correctness',
    severity: 'warning',
    impact: 'risk',
    tags: ['module-graph'],
    description: 'A module that is meant to be set up once has its forRoot() called twice.',
    help: 'Call forRoot() once, in the root module.',
  },
  checkApp({ app, report }) {
    if (app.model.kind === 'library') return;
    const setUps = app.model.modules.filter(
      (module) => module.dynamic && !module.conditional && !instancesOf(module.package).repeatable,
    );
    for (const [first, ...others] of groupBy(setUps, (module) => module.class).values()) {
      for (const repeat of others) {
        const consequence = consequenceOf(app, first!, repeat);
        if (!consequence) continue;
        const [earlier, later] = [first!, repeat]
          .map((module) => callOf(app, module))
          .sort((a, b) => Number(b.isInRoot) - Number(a.isInRoot));
        report(later!.module.dynamic?.at ?? later!.module, {
          subject: later!.module.name,
          message: `${later!.name} is called in ${earlier!.importer} and again in ${later!.importer}, so ${consequence}.`,
          help: `Remove this call${first!.global ? `: the one in ${earlier!.importer} already serves the whole app` : ', and share the first through a module that exports it'}.`,
          related: [{ at: earlier!.module.dynamic?.at, note: 'the other call' }],
        });
      }
    }
  },
});

function consequenceOf(app: App, first: ModuleNode, repeat: ModuleNode): string | undefined {
  const sure = (module: ModuleNode): ModuleNode['exports'] =>
    module.exports.filter(({ conditional }) => !conditional);
  const shared = sure(first).filter(({ token }) =>
    sure(repeat).some((entry) => entry.token.id === token.id),
  );
  // One that exports other tokens, under another name say, is another instance on purpose.
  if (shared.length < Math.max(sure(first).length, sure(repeat).length)) return undefined;
  if (first.global && repeat.global && shared[0]) {
    return (
      instancesOf(first.package).secondSetUp ??
      `there are two global ${shared[0].name} providers and one hides the other`
    );
  }
  if (first.package || ![first, repeat].every(({ dynamic }) => dynamic?.name.startsWith('forRoot')))
    return undefined;
  for (const provider of app.wiring.providersOf(repeat.id)) {
    const job = app.classOf(provider)?.scheduled[0]?.name ?? app.hooksOf(provider, INIT_HOOKS)[0];
    if (job) return `${provider.name}.${job}() runs twice`;
  }
  return undefined;
}

/** A library's inner module is reported as the call that the project wrote. */
function callOf(
  app: App,
  inner: ModuleNode,
): { module: ModuleNode; name: string; importer: string; isInRoot: boolean } {
  const [outer] = app.wiring.importersOf(inner.id);
  const module = inner.package && outer?.package === inner.package ? outer : inner;
  const [importer = module] = app.wiring.importersOf(module.id);
  return {
    module,
    name: `${module.name}.${module.dynamic?.name || 'forRoot'}()`,
    importer: importer.name,
    isInRoot: importer.id === app.model.root,
  };
}
