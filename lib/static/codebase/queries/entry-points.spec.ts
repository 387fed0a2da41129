import { linkSources } from '../../../../test/support/linked';
import { createApp } from '../../../model/app';

const SOURCE = `
import { applyDecorators, Controller, Get, Injectable, Module } from '@nestjs/common';
import * as bull from '@nestjs/bull';
import { OnWorkerEvent, Processor, WorkerHost } from '@nestjs/bullmq';
import { CommandHandler, EventsHandler } from '@nestjs/cqrs';
import { OnEvent } from '@nestjs/event-emitter';
import { Mutation, Query, Resolver } from '@nestjs/graphql';
import { GrpcMethod, MessagePattern } from '@nestjs/microservices';
import { Cron, CronExpression, Interval } from '@nestjs/schedule';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
enum Events { Paid = 'order.paid' }
const OnPaid = () => applyDecorators(OnEvent(Events.Paid));
class Pay {} class Paid {} class Sent {}
@Controller('orders') class Orders {
  @Get(':id') one() {}
  @MessagePattern({ cmd: 'sum' }) sum() {}
  @GrpcMethod('Heroes') findOne() {}
}
@Resolver() class Users { @Query(() => String, { name: 'me' }) self() {} @Mutation('rename') change() {} }
@WebSocketGateway() class Chat { @SubscribeMessage('say') say() {} }
class Base { @Cron(CronExpression.EVERY_HOUR) sweep() {} @Cron('* * * * *') replaced() {} }
@Injectable() class Tasks extends Base {
  replaced() {}
  @Interval('poll', 500) poll() {}
  @OnPaid() @OnEvent('order.sent') hear() {}
  @OnEvent(process.env.EVENT) computed() {}
  @MessagePattern('unheard') unheard() {}
}
@Processor({ name: 'mail' }) class Mail extends WorkerHost { process() {} @OnWorkerEvent('failed') failed() {} }
@bull.Processor('sms') class Sms { @bull.Process('code') code() {} @bull.OnQueueFailed() failed() {} }
@CommandHandler(Pay) class Payer { execute() {} }
@EventsHandler(Paid, Sent) class Log { handle() {} }
@Injectable() class Unlisted { @Cron('* * * * *') never() {} }
@Module({ controllers: [Orders], providers: [Users, Chat, Tasks, Mail, Sms, Payer, Log] })
export class AppModule {}`;

function entryPointsIn(source: string, root?: string) {
  const { codebase, apps } = linkSources({ 'app.module.ts': source }, root);
  return codebase.entryPointsOf(createApp(apps()[0]!));
}

it('lists every kind under the name that reaches it', () => {
  expect(
    entryPointsIn(SOURCE)
      .map((it) => `${it.kind} ${it.method} ${it.name}`)
      .sort(),
  ).toEqual([
    'command execute Pay',
    'cqrs-event handle Paid, Sent',
    'graphql change Mutation rename',
    'graphql self Query me',
    'http one GET /orders/:id',
    'job poll every 500 ms',
    'job sweep CronExpression.EVERY_HOUR',
    'listener computed process.env.EVENT',
    'listener hear order.paid, order.sent',
    'message findOne Heroes.FindOne',
    'message sum {"cmd":"sum"}',
    'processor code sms: code',
    'processor process mail',
    'queue-event failed mail: failed',
    'queue-event failed sms: failed',
    'websocket say say',
  ]);
});

it('gives each its own id, which survives an edit and another checkout', () => {
  const ids = entryPointsIn(SOURCE).map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  expect(entryPointsIn(`\n\n${SOURCE}`, '/elsewhere').map(({ id }) => id)).toEqual(ids);
});
