import { getQueueToken } from '@nestjs/bullmq';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { stringToken } from '../../model/token';
import { libraryImportFor } from '../aspects/remedies';
import { bull } from '.';

const queues = {
  modules: [
    'BullModule',
    'BullModule.forRoot({})',
    `BullModule.forRootAsync({ ${FACTORY} })`,
    'BullModule.registerQueue({})',
    `BullModule.registerQueue({ name: 'mail' }, { name: 'sms' })`,
    `BullModule.registerQueueAsync({ name: 'mail', ${FACTORY} })`,
  ],
  tokens: [`getQueueToken('mail')`, 'getQueueToken()', `InjectQueue('mail')`, 'InjectQueue()'],
};

describeLibrary(bull, {
  '@nestjs/bull': queues,
  '@nestjs/bullmq': {
    modules: [
      ...queues.modules,
      `BullModule.registerFlowProducer({ name: 'flow' })`,
      `BullModule.registerFlowProducerAsync({ name: 'flow', ${FACTORY} })`,
    ],
    tokens: [...queues.tokens, `getFlowProducerToken('flow')`, 'InjectFlowProducer()'],
  },
});

it("reads a queue's name back from the real token", () => {
  const token = { ...stringToken(getQueueToken('mail_$1')), package: '@nestjs/bullmq' };
  expect(libraryImportFor(token)).toBe(`BullModule.registerQueue({ name: 'mail_$1' })`);
});
