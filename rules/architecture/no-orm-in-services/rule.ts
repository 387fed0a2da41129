import { holdsConnection, UNIT_OF_WORK } from '../../../lib/libraries/aspects/data-access';
import { defineRule } from '../../../lib/rule-api';
import type { SourceClass } from '../../../lib/rule-api';

export const noOrmInServices = defineRule({
  meta: {
    id: 'architecture/no-orm-in-services',
    category: 'architecture',
    severity: 'info',
    description: 'A service queries through a handle on the whole database.',
    help: 'Inject the repository or model of the entity it works on.',
  },
  judge({ calls, codebase, report }) {
    const runsTransactions = new Set(
      calls.named(...UNIT_OF_WORK).map(({ receiver, owner }) => receiver && owner.class),
    );
    for (const service of codebase.classes) {
      if (!service.isInjectable || runsTransactions.has(service)) continue;
      for (const slot of service.injections) {
        const use = slot.ormUse;
        if (use?.kind !== 'database' || isDataLayer(service)) continue;
        report(use.at, {
          subject: service.name,
          message: `${service.name} injects ${use.name}, which opens every table to it and is hard to replace in a test.`,
          help: `Inject a repository or model for the entities that ${service.name} works on.`,
        });
      }
    }
  },
});

/** Repositories, subscribers and health checks are meant to hold the connection. */
function isDataLayer(service: SourceClass): boolean {
  return (
    service.isRepository ||
    service.isOrmWrapper ||
    /(?:Subscriber|HealthIndicator|Connection)$/.test(service.name) ||
    holdsConnection(service)
  );
}
