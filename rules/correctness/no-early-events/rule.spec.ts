import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noEarlyEvents } from './rule';

const catalog = (members) =>
  `const LOADED = 'loaded'; @Injectable() class Search { @OnEvent(LOADED) reindex() {} } @Injectable() class Catalog { constructor(private events: EventEmitter2) {} ${members} }` +
  root('imports: [EventEmitterModule.forRoot()], providers: [Catalog, Search]');

describeWiring(noEarlyEvents, {
  guilty: [
    [
      'an event that a helper gives to a wrapper, for a wildcard listener',
      `@Injectable() class Mailer { @OnEvent('user.*') send() {} } @Injectable() class Bus { constructor(private events: EventEmitter2) {} publish(name: string) { this.events.emit(name); } } @Injectable() class Seeder { constructor(private bus: Bus) {} onModuleInit() { this.seed(); } seed() { this.bus.publish('user.created'); } }` +
        root(
          'imports: [EventEmitterModule.forRoot({ wildcard: true })], providers: [Mailer, Bus, Seeder]',
        ),
      'Mailer.send() never hears it',
    ],
    [
      'an emit in the class that is provided for an abstract one',
      `@Injectable() class Mailer { @OnEvent('seeded') send() {} } abstract class Bus { abstract publish(name: string): void; } @Injectable() class LocalBus extends Bus { constructor(private events: EventEmitter2) { super(); } publish(name: string) { this.events.emit(name); } } @Injectable() class Seeder { constructor(private bus: Bus) {} onModuleInit() { this.bus.publish('seeded'); } }` +
        root(
          'imports: [EventEmitterModule.forRoot()], providers: [Mailer, Seeder, { provide: Bus, useClass: LocalBus }]',
        ),
      'Mailer.send() never hears it',
    ],
    [
      'an emit in onModuleInit',
      catalog('onModuleInit() { this.events.emit(LOADED); }'),
      /^'loaded' is emitted during Catalog.onModuleInit\(\).*Search.reindex\(\) never hears it/,
    ],
    [
      'an emit in a method that it awaits',
      catalog(
        'async onModuleInit() { await this.load(); } async load() { await this.events.emitAsync(LOADED); }',
      ),
      "'loaded' is emitted",
    ],
  ],
  innocent: [
    [
      'a wildcard that does not match',
      `@Injectable() class Mailer { @OnEvent('user.*.late') send() {} } @Injectable() class Bus { constructor(private events: EventEmitter2) {} publish(name: string) { this.events.emit(name); } } @Injectable() class Seeder { constructor(private bus: Bus) {} onModuleInit() { this.seed(); } seed() { this.bus.publish('user.created'); } }` +
        root(
          'imports: [EventEmitterModule.forRoot({ wildcard: true })], providers: [Mailer, Bus, Seeder]',
        ),
    ],
    ['onApplicationBootstrap', catalog('onApplicationBootstrap() { this.events.emit(LOADED); }')],
    [
      'a callback',
      catalog('later; onModuleInit() { this.later = () => this.events.emit(LOADED); }'),
    ],
    ['an event without a listener', catalog(`onModuleInit() { this.events.emit('other'); }`)],
    [
      'another emitter',
      catalog('socket = { emit(name) {} }; onModuleInit() { this.socket.emit(LOADED); }'),
    ],
  ],
});
