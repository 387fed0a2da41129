import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noEarlyEvents } from './rule';

const catalog = (members) =>
  `const LOADED = 'loaded'; @Injectable() class Search { @OnEvent(LOADED) reindex() {} } @Injectable() class Catalog { constructor(private events: EventEmitter2) {} ${members} }` +
  root('imports: [EventEmitterModule.forRoot()], providers: [Catalog, Search]');

describeWiring(noEarlyEvents, {
  guilty: [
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
