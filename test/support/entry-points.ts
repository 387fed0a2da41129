// Parts of the examples about entry points.
import { setTimeout as sleep } from 'node:timers/promises';

export const root = (metadata = '') => `@Module({ ${metadata} }) export class AppModule {}`;

export const CQRS = `import { CommandBus, CommandHandler, CqrsModule, QueryBus, QueryHandler, Saga } from '@nestjs/cqrs';`;
export const BULL = `import { BullModule, InjectQueue, OnQueueCompleted, Process, Processor } from '@nestjs/bull'; import type { Queue } from 'bull';`;
export const BULLMQ = `import { BullModule, getQueueToken, InjectQueue, OnQueueEvent, Processor, WorkerHost } from '@nestjs/bullmq'; import type { Queue } from 'bullmq';`;

/** Where the examples find the test's Redis. */
export const REDIS = `{ host: '127.0.0.1', port: Number(process.env.TEST_REDIS_PORT) }`;

/** It accepts any bearer token. */
export const strategy = (name = '', members = '') =>
  `import { Strategy } from 'passport-http-bearer';
  @Injectable() export class Tokens extends PassportStrategy(Strategy${name && `, ${name}`}) { ${members} validate() { return {}; } }`;

export const guarded = (guard: string) =>
  `@Controller() export class Me { @UseGuards(${guard}) @Get() me() {} }`;

export const statusWithToken = async ({ http }) =>
  (await http.get('/').auth('any', { type: 'bearer' })).status;

/** What `read` gives once that is truthy, or at the end of the wait. */
export async function eventually<Seen>(read: () => Seen | Promise<Seen>, wait = 10_000) {
  for (const end = Date.now() + wait; !(await read()) && Date.now() < end;) await sleep(10);
  return read();
}

/** Adds a job, and tells how it ends. A queue without a worker leaves it waiting. */
export async function fateOf(app, name: string, job: string) {
  const queue = app.get(`BullQueue_${name}`);
  const added = await queue.add(job, {});
  const hasEnded = async () => ['completed', 'failed'].includes(await added.getState());
  if (await eventually(async () => (await queue.getWorkers()).length, 1000))
    await eventually(hasEnded);
  const state = await added.getState();
  if (state === 'waiting') await added.remove();
  return state;
}
