import { holdsConnection, UNIT_OF_WORK } from '../../../lib/libraries/aspects/data-access';
import { defineRule } from '../../../lib/rule-api';
import type { SourceClass } from '../../../lib/rule-api';

export const noOrmInServices = defineRule({
  meta: {
    id: 'architecture/no-orm-in-services',
    category: 'architecture',
    severity: 'info',
    impact: 'convention',
    description: 'A service queries through a handle on the whole database.',
    help: 'Inject the repository or model of the entity it works on.',
  },
  judge({ calls, codebase, report }) {
    const runsTransactions = (service: SourceClass): boolean =>
      calls.callsIn(service).some((site) => UNIT_OF_WORK.has(site.name) && site.receiver);
    for (const service of codebase.classes) {
      if (!service.isInjectable) continue;
      for (const slot of service.injections) {
        const use = slot.ormUse;
        if (use?.kind !== 'database' || isDataLayer(service) || runsTransactions(service)) continue;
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
