import { takesConnection } from '../../../lib/libraries/aspects/data-access';
import { defineRule } from '../../../lib/rule-api';

export const noOrmInControllers = defineRule({
  meta: {
    id: 'architecture/no-orm-in-controllers',
    category: 'architecture',
    severity: 'error',
    impact: 'convention',
    description: "A controller injects an ORM's client, repository or model.",
    help: 'Move the queries into a service, and inject that.',
  },
  judge({ codebase, report }) {
    for (const controller of codebase.classes.filter((one) => one.isController)) {
      const slots = controller.injections;
      // A library's health checks are given the connection by their controller.
      if (slots.some(({ type }) => type.kind === 'library' && takesConnection(type.package)))
        continue;
      for (const slot of slots) {
        const use = slot.ormUse;
        if (!use) continue;
        report(use.at, {
          subject: controller.name,
          message: `${controller.name} injects ${use.name}, so its HTTP handling is tied to the database and cannot be tested without the ORM.`,
          help: `Move the queries on \`${slot.name}\` into a service, and inject that instead.`,
        });
      }
    }
  },
});
