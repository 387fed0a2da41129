import { BULL, BULLMQ, fateOf, REDIS, root } from '../../../test/support/entry-points';
import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { useRedis } from '../../../test/support/redis';
import { noUnmatchedQueues as rule } from './rule';

useRedis();

const sender = (body: string, inject = `InjectQueue('mail')`) =>
  `@Injectable() export class Sender { constructor(@${inject} private queue: Queue) {} send(name) { return ${body}; } }`;
const bull = (queue: string, process: string, body = '0') => `${BULL}
  @Processor(${queue}) class Mailer { @Process(${process}) async run() {} } ${sender(body)}
  ${root(`imports: [BullModule.forRoot({ redis: ${REDIS} }), BullModule.registerQueue({ name: 'mail' })], providers: [Mailer, Sender]`)}`;
const bullmq = (
  queue: string,
  process = '',
  body = '0',
  register = `registerQueue({ name: 'mail' })`,
) => `${BULLMQ}
  @Processor(${queue}) class Mailer extends WorkerHost { async process(job) { ${process} } } ${sender(body)}
  ${root(`imports: [BullModule.forRoot({ connection: ${REDIS} }), BullModule.${register}], providers: [Mailer, Sender]`)}`;
const WELCOME = `this.queue.add('welcome', {})`;
const observe = ({ app }) => fateOf(app, 'mail', 'welcome');

/** An app that failed to start does not close its queue. */
async function failureOrFate({ app, error }) {
  const fate = await observe({ app });
  if (error) await app.get('BullQueue_mail').close();
  return error?.message ?? fate;
}

describeSymptom(rule, "a job that waits beside BullMQ's misspelt processor", {
  broken: bullmq(`'mails'`),
  remedy: [['mails', 'mail']],
  finding: "the jobs of 'mail' wait with no processor. Did you mean 'mail'?",
  observe,
  symptom: 'waiting',
  cured: 'completed',
});

describeSymptom(rule, 'that Bull refuses a processor without a queue', {
  broken: bull(`'post'`, `'welcome'`),
  remedy: [[`'post'`, `'mail'`]],
  finding: /^fatal: Mailer works on the queue 'post'/,
  observe: failureOrFate,
  symptom: expect.stringContaining('BullQueue_post'),
  cured: 'completed',
});

describeSymptom(rule, 'that BullMQ refuses it without shared options', {
  broken: `${BULLMQ} @Processor('post') class Mailer extends WorkerHost { async process() {} }
    ${root(`imports: [BullModule.registerQueue({ name: 'mail', connection: ${REDIS} })], providers: [Mailer]`)}`,
  remedy: [[`'post'`, `'mail'`]],
  finding: /^fatal: /,
  observe: failureOrFate,
  symptom: expect.stringContaining('BULLMQ_CONFIG'),
  cured: 'completed',
});

describeSymptom(rule, 'a named job that the unnamed handler does not take', {
  broken: bull(`'mail'`, '', WELCOME),
  remedy: [['@Process()', `@Process('welcome')`]],
  finding: `The job 'welcome' fails with "Missing process handler"`,
  observe,
  symptom: 'failed',
  cured: 'completed',
});

describeExamples(rule, {
  guilty: [
    [
      'an unnamed job',
      bull(`'mail'`, `'welcome'`, 'this.queue.add({ to: 1 })'),
      "take only 'welcome'",
    ],
    [
      'a job in a bulk',
      bull(`'mail'`, `{ name: 'welcome' }`, `this.queue.addBulk([{ name: 'welcom', data: 1 }])`),
      "Did you mean 'welcome'?",
    ],
    [
      'a job that no branch takes',
      `enum Job { Welcome = 'Welcome' } ${bullmq(`'mail'`, 'switch (job.name) { case Job.Welcome: return; }', WELCOME)}`,
      "no branch for the job 'welcome'",
    ],
    [
      'an enum in options against registerQueueAsync',
      `enum Name { Mail = 'Mail' } ${bullmq('{ name: Name.Mail }', '', '0', `registerQueueAsync({ name: 'mail', useFactory: () => ({}) })`)}`,
      "Did you mean 'mail'?",
    ],
    [
      'queues that are mapped from a list',
      bullmq(
        `'email-queue'`,
        '',
        WELCOME,
        `registerQueue(...['mail', 'sms'].map((name) => ({ name })))`,
      ),
      "the jobs of 'mail' wait",
    ],
    [
      'a queue that is injected by its token',
      bullmq(`'mail'`, `if (job.name === 'welcom') return;`, WELCOME).replace(
        `InjectQueue('mail')`,
        `Inject(getQueueToken('mail'))`,
      ),
      "Did you mean 'welcom'?",
    ],
  ],
  innocent: [
    ['a worker for a queue that another service fills', bullmq(`'invoices'`)],
    ['a computed queue', bull('process.env.QUEUE', '')],
    [
      'a computed registration',
      bullmq(`'mails'`, '', '0', `registerQueue({ name: 'mail' }, { name: process.env.QUEUE })`),
    ],
    ['a handler for every job', bull(`'mail'`, `'*'`, WELCOME)],
    ['a computed job', bull(`'mail'`, `'welcome'`, 'this.queue.add(name, {})')],
    [
      'a handler that is attached by hand',
      bull(`'mail'`, '', `this.queue.process('welcome', name), ${WELCOME}`),
    ],
    [
      'a job for the default branch',
      bullmq(`'mail'`, `switch (job.name) { case 'digest': return; }`, WELCOME),
    ],
  ],
});
