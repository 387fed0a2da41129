import { defineRule } from '../../../lib/rule-api';
import { capitalize, cycleOf } from '../../support/words';
import { nameOf } from '../../support/names';

export const noCircularProviders = defineRule({
  meta: {
    id: 'correctness/no-circular-providers',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    tags: ['module-graph'],
    description: 'Providers need each other in a cycle, with no forwardRef to break it.',
    help: 'Move what they share into a third provider, or inject one of them with @Inject(forwardRef(() => …)).',
  },
  checkApp({ app, report }) {
    for (const cycle of app.wiring.providerCycles()) {
      const steps = cycle.map((provider, index) => ({
        name: nameOf(app, provider),
        injection: provider.injections.find(
          (injection) => injection.token.id === cycle[(index + 1) % cycle.length]!.token.id,
        ),
      }));
      const { name, injection } = steps[0]!;
      const isAlone = cycle.length === 1;
      report(injection?.at ?? cycle[0]!, {
        subject: name,
        message: isAlone
          ? `${capitalize(name)} needs its own token ${cycle[0]!.name}, so Nest cannot build it.`
          : `${cycleOf(steps.map((step) => step.name))} need each other, so Nest can build none of them.`,
        help: isAlone
          ? 'Provide the wrapper under a token of its own, or remove the dependency.'
          : undefined,
        fatal: app.isMetAtBoot(...cycle),
        related: steps.slice(1).map((step) => ({
          at: step.injection?.at,
          note: `${step.name} needs the next one here`,
        })),
      });
    }
  },
});
