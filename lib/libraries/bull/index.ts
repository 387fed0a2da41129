import { propertyOf, stringOf, type Value } from '../../static/codebase/value';
import { nameOr } from '../arguments';
import type { TokenSpec } from '../aspects/wiring';
import type { Library, Package } from '../library';
import { withAsync } from '../modules';
import { spelling } from '../spelling';

const QUEUE = spelling('BullQueue_');
const FLOW = spelling('BullFlowProducer_');

const queueToken = ([name]: readonly Value[]): TokenSpec => QUEUE.tokenFor(nameOr('default', name));
const flowToken = ([name]: readonly Value[]): TokenSpec => FLOW.tokenFor(nameOr('default', name));

/** Bull's name for a job that is given none. */
const UNNAMED = '__default__';

const queues: Package = {
  returns: { promise: [/^(?:default\.)?Queue\.(?:add|addBulk)$/] },
  dispatchers: [
    {
      kind: 'processor',
      classes: ['Queue'],
      methods: ['add'],
      nameOf: (given) => (given.kind === 'object' ? UNNAMED : stringOf(given)),
    },
    {
      kind: 'processor',
      classes: ['Queue'],
      methods: ['addBulk'],
      takesList: true,
      nameOf: (job) => nameOr(UNNAMED, propertyOf(job, 'name')),
    },
  ],
  attachMethods: ['process', 'Worker'],
};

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
  namedBy(token) {
    const [queue, flow] = [QUEUE.nameIn(token), FLOW.nameIn(token)];
    if (queue) return { kind: 'queue', name: queue };
    return flow ? { kind: 'flow producer', name: flow } : undefined;
  },
  importFor(token) {
    const [name, flow] = [QUEUE.nameIn(token), FLOW.nameIn(token)];
    if (flow) return `BullModule.registerFlowProducer({ name: '${flow}' })`;
    return name && `BullModule.registerQueue({ name: '${name}' })`;
  },
  queueIn: QUEUE.nameIn,
  rootModule: {
    class: 'BullModule',
    methods: [
      'registerQueue',
      'registerQueueAsync',
      'registerFlowProducer',
      'registerFlowProducerAsync',
    ],
    written: 'BullModule.registerQueue({ name })',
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

const IGNORED = { 0: { outcome: (owner: string) => `The queue's events never reach ${owner}` } };
const BULL_EVENTS = ['OnQueueEvent', ...HOOKS.map(([name]) => name!)];

function each<Fact>(names: readonly string[], fact: Fact): Record<string, Fact> {
  return Object.fromEntries(names.map((name) => [name, fact]));
}

export const bull: Library = {
  packages: {
    '@nestjs/bull': {
      ...integration,
      entryPoints: {
        Process: 'processor',
        ...each(BULL_EVENTS, 'queue-event'),
      },
      listensTo: {
        Process: ([given]) => [nameIn(given, UNNAMED)],
        ...Object.fromEntries(HOOKS.map(([name, event]) => [name, () => [event]])),
      },
      queueDecorators: { Processor: queueOf },
      hosts: each(['Process', ...BULL_EVENTS], 'Processor'),
      singleDecorators: ['Process'],
      whenRequestScoped: each(BULL_EVENTS, IGNORED),
    },
    '@nestjs/bullmq': {
      ...integration,
      entryPoints: { OnWorkerEvent: 'queue-event', OnQueueEvent: 'queue-event' },
      entryClasses: { Processor: { kind: 'processor', method: 'process' } },
      listensTo: { Processor: () => [] },
      queueDecorators: { Processor: queueOf, QueueEventsListener: queueOf },
      hosts: { OnWorkerEvent: 'Processor', OnQueueEvent: 'QueueEventsListener' },
      whenRequestScoped: { OnWorkerEvent: IGNORED, OnQueueEvent: IGNORED },
      queueFallback: ['forRoot', 'forRootAsync'],
    },
    bull: queues,
    bullmq: queues,
  },
};
