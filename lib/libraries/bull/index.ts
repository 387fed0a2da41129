import { propertyOf, type Value } from '../../static/codebase/value';
import { nameOr } from '../arguments';
import type { TokenSpec } from '../aspects/wiring';
import type { Library, Package } from '../library';
import { withAsync } from '../modules';
import { spelling } from '../spelling';

const QUEUE = spelling('BullQueue_');
const FLOW = spelling('BullFlowProducer_');

const queueToken = ([name]: readonly Value[]): TokenSpec => QUEUE.tokenFor(nameOr('default', name));
const flowToken = ([name]: readonly Value[]): TokenSpec => FLOW.tokenFor(nameOr('default', name));

const queues: Package = { returns: { promise: [/^(?:default\.)?Queue\.(?:add|addBulk)$/] } };

/** `@nestjs/bull` and `@nestjs/bullmq` wire the same way. */
const integration: Package = {
  tokens: {
    getQueueToken: queueToken,
    InjectQueue: queueToken,
    getFlowProducerToken: flowToken,
    InjectFlowProducer: flowToken,
  },
  modules: {
    BullModule: () => ({ exports: [] }),
    ...withAsync('BullModule.forRoot', () => ({ global: true, exports: [] })),
    ...withAsync('BullModule.registerQueue', (all) => ({
      exports: all.map((queue) => queueToken([propertyOf(queue, 'name')])),
    })),
    ...withAsync('BullModule.registerFlowProducer', (flows) => ({
      exports: flows.map((flow) => flowToken([propertyOf(flow, 'name')])),
    })),
  },
  importFor(token) {
    const name = QUEUE.nameIn(token);
    return name && `BullModule.registerQueue({ name: '${name}' })`;
  },
  repeatable: true,
};

/** A name that is given bare or among options. */
function nameIn(given: Value | undefined, fallback: string): string | undefined {
  return nameOr(fallback, given?.kind === 'object' ? propertyOf(given, 'name') : given);
}

const queueOf = ([given]: readonly Value[]): string | undefined => nameIn(given, 'default');

/** Bull has a decorator for each event, in the worker's process and in any. */
const HOOKS =
  'Error Waiting Active Stalled Progress Completed Failed Paused Resumed Cleaned Drained Removed'
    .split(' ')
    .flatMap((event) => [
      [`OnQueue${event}`, event.toLowerCase()],
      [`OnGlobalQueue${event}`, `global:${event.toLowerCase()}`],
    ]);

export const bull: Library = {
  packages: {
    '@nestjs/bull': {
      ...integration,
      entryPoints: {
        Process: 'processor',
        OnQueueEvent: 'queue-event',
        ...Object.fromEntries(HOOKS.map(([name]) => [name, 'queue-event'])),
      },
      listensTo: {
        Process: ([given]) => [nameIn(given, '__default__')],
        ...Object.fromEntries(HOOKS.map(([name, event]) => [name, () => [event]])),
      },
      queueDecorators: { Processor: queueOf },
    },
    '@nestjs/bullmq': {
      ...integration,
      entryPoints: { OnWorkerEvent: 'queue-event', OnQueueEvent: 'queue-event' },
      entryClasses: { Processor: { kind: 'processor', method: 'process' } },
      listensTo: { Processor: () => [] },
      queueDecorators: { Processor: queueOf, QueueEventsListener: queueOf },
    },
    bull: queues,
    bullmq: queues,
  },
};
