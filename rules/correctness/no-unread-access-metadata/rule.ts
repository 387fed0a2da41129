import {
  defineRule,
  groupBy,
  locationKey,
  metadataReadsOf,
  type Problem,
} from '../../../lib/rule-api';
import { listOf } from '../../support/words';
import { faultsOf, type Fault } from './faults';
import { routeNameOf } from '../../support/names';

export const noUnreadAccessMetadata = defineRule({
  meta: {
    id: 'correctness/no-unread-access-metadata',
    category: 'correctness',
    severity: 'warning',
    impact: 'defect',
    grave: true,
    description: 'A route has access metadata that none of its guards reads.',
    help: 'Bind the guard that reads the metadata, with the same key, from the handler and the class.',
  },
  checkApp(context) {
    const { app, report } = context;
    const written = new Set(
      app.model.handlers.flatMap(({ metadata }) => metadata.map(({ key }) => key.id)),
    );
    const handlers = app.model.handlers.filter(
      (handler) => handler.metadata.length > 0 && app.knowsEnhancersOf(handler, 'guard'),
    );
    if (handlers.length === 0) return;
    const reads = metadataReadsOf(context);
    const faults = handlers.flatMap((handler) => faultsOf(context, handler, reads, written));
    for (const group of groupBy(faults, ({ at }) => locationKey(at)).values()) {
      const routes = new Set(group.map(({ handler }) => routeNameOf(app, handler)));
      report(group[0]!.at, problemOf(group[0]!, listOf(routes, 'and', 3)));
    }
  },
});

function problemOf(fault: Fault, routes: string): Problem {
  const { entry, guard, handler } = fault;
  const decorator = `@${entry.name}()`;
  // A decorator from `Reflector.createDecorator()` is its own key.
  const key = entry.key.id.startsWith('decorator:') ? entry.name : entry.key.name;
  const subject = `${entry.level === 'handler' ? handler.name : handler.name.split('.')[0]} ${key}`;
  if (fault.kind === 'no-guard') {
    return {
      message: `${decorator} restricts nothing on ${routes}: ${guard ? `${guard}, which reads it, is not bound there` : `no guard reads its key, ${key}`}.`,
      help: guard
        ? `Add ${guard} to @UseGuards(), after the guard that authenticates.`
        : 'Bind a guard that reads it with Reflector.',
      subject,
    };
  }
  const { read } = fault;
  if (fault.kind === 'other-key') {
    return {
      message: `${guard} reads the metadata key ${read.key.name}, but ${decorator} writes another key, so it has no effect on ${routes}.`,
      help: `Read ${key} in place of ${read.key.name}.`,
      related: [{ at: entry.at, note: 'never read' }],
      subject: `${guard} ${read.key.name}`,
    };
  }
  const [here, there] = entry.level === 'controller' ? ['class', 'handler'] : ['handler', 'class'];
  return {
    message: `${decorator} is set on the ${here}, but ${guard} reads ${key} only from the ${there}, so it has no effect on ${routes}.`,
    help: `Read it with reflector.getAllAndOverride(${key}, [context.getHandler(), context.getClass()]).`,
    related: [{ at: read.at, note: `read from the ${there} only` }],
    subject,
  };
}
