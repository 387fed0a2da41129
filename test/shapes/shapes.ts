const IMPORTS = `import { CanActivate, Controller, DynamicModule, Get, Global, Inject, Injectable, Module, UseGuards } from '@nestjs/common';
import { LazyModuleLoader, NestFactory } from '@nestjs/core';
`;
const TCP = "{ transport: Transport.TCP, options: { host: '127.0.0.1', port: 0 } }";
const CLIENT = `ClientProxyFactory.create({ options: { host: '127.0.0.1', port: server.unwrap().address().port } })`;
const MICROSERVICES = `import { ClientProxyFactory, Ctx, EventPattern, MessagePattern, Payload, TcpContext, Transport } from '@nestjs/microservices';
import { firstValueFrom } from 'rxjs';`;

/** Every shape needs this service. Without `EXPORT`, whatever injects it cannot be built. */
export const EXPORT = 'exports: [PriceService]';
export const PRICES = `import { Injectable, Module } from '@nestjs/common';
@Injectable()
export class PriceService {
  quote() { return 42; }
}
@Module({ providers: [PriceService], ${EXPORT} })
export class PricesModule {}`;

export const source = (code: string) =>
  `${IMPORTS}import { PriceService, PricesModule } from './prices.module';\n${code}`;

const INJECTS = 'constructor(private readonly prices: PriceService) {}';

const rootOf = (metadata: string, code: string, imports = '') =>
  source(`import { DoctorModule } from 'nestjs-doctor-module';
${code}
@Module({ imports: [DoctorModule, ${imports || 'PricesModule'}], ${metadata} })
export class AppModule {}`);

/** `bootstrap` starts the apps and asks one for the price. */
const mainOf = (imports: string, body: string) =>
  source(`import { AppModule } from './app.module';
${imports}
export async function bootstrap() {
  const options = { logger: false as const, abortOnError: false };
  ${body}
}`);

const HTTP = `@Controller('prices')
export class PricesController {
  ${INJECTS}
  @Get() quote() { return this.prices.quote(); }
}`;
const MESSAGES = `${MICROSERVICES}
@Controller()
export class MessagesController {
  ${INJECTS}
  @MessagePattern({ cmd: 'quote' }) quote(@Payload() id: number, @Ctx() context: TcpContext) { return this.prices.quote(); }
  @MessagePattern({ cmd: 'quote' }, Transport.NATS) quoteOverNats() { return this.prices.quote(); }
  @EventPattern('sold') count() { this.prices.quote(); }
  @EventPattern('sold') restock() { this.prices.quote(); }
}`;
const ASK = `const client = ${CLIENT};
  const price = await firstValueFrom(client.send({ cmd: 'quote' }, 1));
  client.close();`;
const FETCH = `await app.listen(0, '127.0.0.1');
  const price = await (await fetch((await app.getUrl()) + '/prices')).json();`;
const JOB = `@Injectable()
export class Job {
  ${INJECTS}
  run() { return this.prices.quote(); }
}`;
const GUARD = `@Injectable()
export class OpenGuard implements CanActivate {
  canActivate() { return true; }
}`;

export interface Shape {
  /** Named from `src`. `bootstrap()` of `main.ts` resolves to `{ apps, price }`. */
  readonly files: Record<string, string>;
  /** The classes that inject `PriceService`. A fault that several apps share is told for the first. */
  readonly consumers: string[];
  readonly handlers: string[];
}

export const SHAPES: Record<string, Shape> = {
  'a standalone context': {
    consumers: ['Job'],
    handlers: [],
    files: {
      'app.module.ts': rootOf('providers: [Job]', JOB),
      'main.ts': mainOf(
        "import { Job } from './app.module';",
        `const app = await NestFactory.createApplicationContext(AppModule, options);
        return { apps: [app], price: app.get(Job).run() };`,
      ),
    },
  },
  'a microservice': {
    consumers: ['MessagesController'],
    handlers: ['message quote', 'message quoteOverNats', 'event count', 'event restock'],
    files: {
      'app.module.ts': rootOf('controllers: [MessagesController]', MESSAGES),
      'main.ts': mainOf(
        MICROSERVICES,
        `const server = await NestFactory.createMicroservice(AppModule, { ...options, ...${TCP} });
        await server.listen();
        ${ASK}
        return { apps: [server], price };`,
      ),
    },
  },
  'a hybrid app': {
    consumers: ['MessagesController', 'PricesController'],
    handlers: [
      'message quote',
      'message quoteOverNats',
      'event count',
      'event restock',
      'http quote',
    ],
    files: {
      'app.module.ts': rootOf(
        'controllers: [MessagesController, PricesController]',
        MESSAGES + HTTP,
      ),
      'main.ts': mainOf(
        MICROSERVICES,
        `const app = await NestFactory.create(AppModule, options);
        const server = app.connectMicroservice(${TCP}, { inheritAppConfig: true });
        await app.startAllMicroservices();
        await app.listen(0, '127.0.0.1');
        ${ASK}
        return { apps: [app], price };`,
      ),
    },
  },
  'GraphQL resolvers': {
    consumers: ['BooksResolver'],
    handlers: ['book', 'sell', 'sold', 'price', 'byKey'].map((name) => `graphql ${name}`),
    files: {
      'app.module.ts': rootOf(
        'providers: [BooksResolver, DateScalar]',
        `import { AbstractGraphQLDriver, Args, Context, Field, GraphQLModule, Int, Mutation, ObjectType, Parent, Query, ResolveField, ResolveReference, Resolver, Scalar, Subscription } from '@nestjs/graphql';
        /** Builds the schema and serves nothing. */
        class Driver extends AbstractGraphQLDriver { start() { return Promise.resolve(); } stop() { return Promise.resolve(); } }
        @ObjectType() class Book { @Field() title: string; }
        @Scalar('Day', () => Date) class DateScalar { serialize(day: Date) { return day.toISOString(); } }
        ${GUARD}
        @Resolver(() => Book) @UseGuards(OpenGuard)
        export class BooksResolver {
          ${INJECTS}
          @Query(() => Book) book(@Args('title') title: string, @Context() context: object) { return { title }; }
          @Mutation(() => Int) sell(@Args('count', { type: () => Int }) count: number) { return count; }
          @Subscription(() => Book) async *sold() { yield { title: 'Emma' }; }
          @ResolveField(() => Int) price(@Parent() book: Book) { return this.prices.quote(); }
          @ResolveReference() byKey(reference: Book) { return reference; }
          notAField() { return 0; }
        }`,
        'PricesModule, GraphQLModule.forRoot({ driver: Driver, autoSchemaFile: true })',
      ),
      'main.ts': mainOf(
        "import { GraphQLSchemaHost } from '@nestjs/graphql'; import { graphql } from 'graphql';",
        `const app = await NestFactory.create(AppModule, options);
        await app.init();
        const { schema } = app.get(GraphQLSchemaHost);
        const { data } = await graphql({ schema, source: '{ book(title: "Emma") { price } }', contextValue: {} });
        return { apps: [app], price: data.book['price'] };`,
      ),
    },
  },
  'a WebSocket gateway': {
    consumers: ['PricesGateway'],
    handlers: ['websocket quote'],
    files: {
      'app.module.ts': rootOf(
        'providers: [PricesGateway]',
        `import { ConnectedSocket, MessageBody, OnGatewayConnection, SubscribeMessage, WebSocketGateway, WebSocketServer } from '@nestjs/websockets';
        import type { Server, WebSocket } from 'ws';
        ${GUARD}
        @WebSocketGateway() @UseGuards(OpenGuard)
        export class PricesGateway implements OnGatewayConnection {
          @WebSocketServer() server: Server;
          ${INJECTS}
          handleConnection(socket: WebSocket) { socket.ping(); }
          @SubscribeMessage('quote') quote(@MessageBody() id: number, @ConnectedSocket() socket: WebSocket) { return this.prices.quote(); }
        }`,
      ),
      'main.ts': mainOf(
        "import { WsAdapter } from '@nestjs/platform-ws'; import { once } from 'node:events'; import { WebSocket } from 'ws';",
        `const app = await NestFactory.create(AppModule, options);
        app.useWebSocketAdapter(new WsAdapter(app));
        await app.listen(0, '127.0.0.1');
        const socket = new WebSocket(await app.getUrl());
        await once(socket, 'open');
        socket.send(JSON.stringify({ event: 'quote', data: 1 }));
        const price = JSON.parse((await once(socket, 'message'))[0]);
        socket.close();
        return { apps: [app], price };`,
      ),
    },
  },
  'a lazy module': {
    consumers: ['Job'],
    handlers: [],
    files: {
      'clock.module.ts': source(`@Injectable() export class Clock { now() { return Date.now(); } }
        @Global() @Module({ providers: [Clock], exports: [Clock] }) export class ClockModule {}`),
      'jobs.module.ts': source(`import { Clock } from './clock.module';
        ${JOB.replace('PriceService', 'PriceService, private readonly clock: Clock').replace('return', 'return this.clock.now() &&')}
        @Module({ imports: [PricesModule], providers: [Job] }) export class JobsModule {}`),
      'app.module.ts': rootOf(
        'providers: [Runner]',
        `import { ClockModule } from './clock.module';
        @Injectable() export class Runner {
          constructor(private readonly loader: LazyModuleLoader) {}
          async run() {
            const { Job, JobsModule } = await import('./jobs.module.js');
            return (await this.loader.load(() => JobsModule)).get(Job).run();
          }
        }`,
        'ClockModule',
      ),
      'main.ts': mainOf(
        "import { Runner } from './app.module';",
        `const app = await NestFactory.createApplicationContext(AppModule, options);
        return { apps: [app], price: await app.get(Runner).run() };`,
      ),
    },
  },
  'several entry files': {
    consumers: ['Job'],
    handlers: ['http quote'],
    files: {
      'app.module.ts': rootOf('controllers: [PricesController]', HTTP),
      'main.ts': mainOf(
        '',
        `const app = await NestFactory.create(AppModule, options);
        ${FETCH}
        return { apps: [app], price };`,
      ),
      'worker.ts': source(`${JOB}
        @Module({ imports: [PricesModule], providers: [Job] }) class WorkerModule {}
        void NestFactory.createApplicationContext(WorkerModule).then((app) => app.get(Job).run());`),
    },
  },
  'two apps in one process': {
    consumers: ['PricesController'],
    handlers: ['http quote'],
    files: {
      'app.module.ts': rootOf('controllers: [PricesController]', HTTP),
      'admin.module.ts': rootOf('controllers: [PricesController]', HTTP)
        .replaceAll('PricesController', 'AdminController')
        .replace('AppModule', 'AdminModule'),
      'main.ts': mainOf(
        "import { AdminModule } from './admin.module';",
        `const app = await NestFactory.create(AppModule, options);
        const admin = await NestFactory.create(AdminModule, options);
        admin.setGlobalPrefix('admin');
        await admin.listen(0, '127.0.0.1');
        ${FETCH}
        return { apps: [app, admin], price };`,
      ),
    },
  },
};

/** It has no entry file, and counts on its host for its options and for a global `ConfigService`. */
export const LIBRARY = {
  'index.ts': "export * from './billing.module';",
  'billing.module.ts': source(`import { ConfigService } from '@nestjs/config';
    ${JOB}
    @Module({ imports: [PricesModule], providers: [Job], exports: [Job] }) class JobsModule {}
    @Injectable() export class Billing {
      constructor(
        private readonly job: Job,
        private readonly config: ConfigService,
        @Inject('VAT') private readonly vat: number,
      ) {}
      total() { return this.job.run() * this.vat * this.config.get('RATE', 1); }
    }
    @Module({ imports: [JobsModule], providers: [Billing], exports: [Billing] })
    export class BillingModule {
      static register(vat: number): DynamicModule {
        return { module: BillingModule, providers: [{ provide: 'VAT', useValue: vat }] };
      }
    }`),
};
