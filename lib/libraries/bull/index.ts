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

export const bull: Library = {
  packages: {
    '@nestjs/bull': integration,
    '@nestjs/bullmq': integration,
    bull: queues,
    bullmq: queues,
  },
};
