import { propertyOf, type Value } from '../codebase/value';
import { nameOr, withAsync, type Library, type TokenSpec } from './library';

const named =
  (prefix: string) =>
  ([name]: readonly Value[]): TokenSpec => {
    const text = nameOr('default', name);
    return text === undefined ? undefined : `${prefix}_${text}`;
  };

const queueToken = named('BullQueue');
const flowToken = named('BullFlowProducer');

/** `@nestjs/bull` and `@nestjs/bullmq` wire the same way. */
export const bull: Library = {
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
