import { setTimeout } from 'node:timers/promises';
import { NestFactory } from '@nestjs/core';
import { compileProject } from '../../../test/support/compile';
import { exampleFiles, wordingsIn } from '../../../test/support/example';
import { createProject } from '../../../test/support/project';
import { describeSymptom } from '../../../test/support/symptom';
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

describe('on the real library', () => {
  const warm = (hook, body, { global = '', imports = 'Core, EventEmitterModule.forRoot()' } = {}) =>
    `import { EventEmitterReadinessWatcher } from '@nestjs/event-emitter';
    export const heard = [];
    @Injectable() class Warm {
      constructor(private events: EventEmitter2, private ready: EventEmitterReadinessWatcher) {}
      async ${hook}() { ${body} }
      @OnEvent('warm') hear() { heard.push('warm'); }
      wait() { return this.ready.waitUntilReady(); }
    }
    ${global} @Module({ providers: [Warm] }) class Core {}` + root(`imports: [${imports}]`);
  const EMIT = "this.events.emit('warm');";
  const LATER = `void this.ready.waitUntilReady().then(() => { ${EMIT} });`;
  const WAIT = `await this.ready.waitUntilReady(); ${EMIT}`;
  const GLOBAL = { global: '@Global()' };
  const lost = { observe: ({ load }) => load().heard, symptom: [], cured: ['warm'] };

  describeSymptom(noEarlyEvents, 'an event lost in onModuleInit', {
    broken: warm('onModuleInit', EMIT),
    finding: /Emit it from onApplicationBootstrap\(\)\.$/,
    remedy: [['onModuleInit', 'onApplicationBootstrap']],
    ...lost,
  });
  for (const hook of ['onModuleInit', 'onApplicationBootstrap']) {
    describeSymptom(noEarlyEvents, `an event lost in ${hook} of an early global module`, {
      broken: warm(hook, EMIT, GLOBAL),
      finding: 'waitUntilReady().then(), and neither await',
      remedy: [[EMIT, LATER]],
      ...lost,
    });
  }

  /** Nothing in these apps waits for anything but promises, so one that starts does so before any timer. */
  async function starts(example) {
    const built = compileProject(createProject(exampleFiles(example)), {
      noCheck: true,
      noResolve: true,
    });
    const { AppModule } = require(`${built}/app.module`);
    const app = await NestFactory.create(AppModule, { logger: false });
    return Promise.race([app.init().then(() => true), setTimeout(200, false)]);
  }

  it.each([
    ['in onModuleInit', warm('onModuleInit', WAIT), false],
    ['through a helper', warm('onModuleInit', 'await this.wait();'), false],
    ['as a returned chain', warm('onModuleInit', LATER.replace('void', 'return')), false],
    ['in an early global module', warm('onApplicationBootstrap', WAIT, GLOBAL), false],
    ['in a plain module', warm('onApplicationBootstrap', WAIT), true],
    [
      'in a late global module',
      warm('onApplicationBootstrap', WAIT, {
        ...GLOBAL,
        imports: 'EventEmitterModule.forRoot(), Core',
      }),
      true,
    ],
    ['that is not awaited', warm('onModuleInit', `${LATER} void this.wait();`), true],
  ])('knows whether a wait %s lets the app start', async (_, example, expected) => {
    expect(await starts(example)).toBe(expected);
    const hang = expect.stringMatching(/^fatal: .*never starts.*neither await/);
    expect(await wordingsIn(noEarlyEvents, example)).toEqual(expected ? [] : [hang]);
  });

  it.each(['if (process.env.WARM) { WAIT }', 'if (!process.env.WARM) return; WAIT'])(
    'does not call a wait fatal in %s',
    async (body) => {
      const example = warm('onModuleInit', body.replace('WAIT', WAIT));
      expect(await wordingsIn(noEarlyEvents, example)).toEqual([expect.stringMatching(/^Warm/)]);
    },
  );

  it.each([
    ['EventEmitterModule.forRoot(), Outer', 1],
    ['Core, EventEmitterModule.forRoot()', 1],
    ['EventEmitterModule.forRoot(), Core', 0],
  ])("goes by Nest 10's order for the imports %s", async (imports, count) => {
    const code = warm('onApplicationBootstrap', EMIT, { imports }).replace(
      'class Core {}',
      '$& @Module({ imports: [Core] }) class Outer {}',
    );
    const on = (version) => ({
      'app.module': code,
      'package.json': JSON.stringify({ dependencies: { '@nestjs/core': version } }),
    });
    expect(await wordingsIn(noEarlyEvents, on('^10.4.0'))).toHaveLength(count);
    expect(await wordingsIn(noEarlyEvents, on('^11.0.0'))).toEqual([]);
  });
});
