import { propertyOf, type Value } from '../../static/codebase/value';
import { nameOr } from '../arguments';
import type { TokenSpec } from '../aspects/wiring';
import type { Library, Package } from '../library';
import { withAsync } from '../modules';

const named =
  (prefix: string) =>
  ([name]: readonly Value[]): TokenSpec => {
    const text = nameOr('default', name);
    return text === undefined ? undefined : `${prefix}_${text}`;
  };

const queueToken = named('BullQueue');
const flowToken = named('BullFlowProducer');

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
    ...withAsync('BullModule.registerQueue', (queues) => ({
      exports: queues.map((queue) => queueToken([propertyOf(queue, 'name')])),
    })),
    ...withAsync('BullModule.registerFlowProducer', (flows) => ({
      exports: flows.map((flow) => flowToken([propertyOf(flow, 'name')])),
    })),
  },
};

export const bull: Library = {
  packages: {
    '@nestjs/bull': integration,
    '@nestjs/bullmq': integration,
  },
};
