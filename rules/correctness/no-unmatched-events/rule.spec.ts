import { root } from '../../../test/support/entry-points';
import { describeExamples } from '../../../test/support/example';
import { describeSymptom } from '../../../test/support/symptom';
import { noUnmatchedEvents as rule } from './rule';

const app = (listener: string, body: string, options = '', more = '') => `${more}
  @Injectable() export class Door {
    heard = 0;
    constructor(private events: EventEmitter2) {}
    ${listener} hear() { this.heard++; }
    open(id) { ${body}; }
  }
  ${root(`imports: [EventEmitterModule.forRoot(${options})], providers: [Door]`)}`;
const OPEN = `this.events.emit('door.opened')`;
const WILD = '{ wildcard: true }';

const symptoms = {
  observe({ app: running, load }) {
    const door = running.get(load().Door);
    door.open();
    return door.heard;
  },
  symptom: 0,
  cured: 1,
};

for (const options of ['', WILD])
  describeSymptom(rule, `that an array of names hears none, with forRoot(${options})`, {
    broken: app(
      `@OnEvent(['door.opened', 'door.closed'])`,
      `${OPEN}; id && this.events.emit('door.closed')`,
      options,
    ),
    remedy: [[`['door.opened', 'door.closed']`, `'door.opened') @OnEvent('door.closed'`]],
    finding: 'reads an array as the parts of one name',
    ...symptoms,
  });

describeSymptom(rule, 'that a wildcard hears nothing while they are off', {
  broken: app(`@OnEvent('door.*')`, OPEN),
  remedy: [['forRoot()', `forRoot(${WILD})`]],
  finding: 'wildcards are off',
  ...symptoms,
});

describeSymptom(rule, 'that one star hears one segment', {
  broken: app(`@OnEvent('*')`, OPEN, WILD),
  remedy: [[`'*'`, `'**'`]],
  finding: 'nothing emits it',
  ...symptoms,
});

describeSymptom(rule, 'that a misspelt name is not heard', {
  broken: app(`@OnEvent('door.opend')`, OPEN),
  remedy: [['opend', 'opened']],
  finding: "Did you mean 'door.opened'?",
  ...symptoms,
});

describeExamples(rule, {
  guilty: [
    [
      'a slip in one of two senders',
      app(`@OnEvent('door.opened')`, `${OPEN}; this.events.emit('door_opened')`),
      "Nothing hears 'door_opened'",
    ],
    [
      'an array of enum members in a constant',
      app(
        '@OnEvent(MOVES)',
        '',
        '',
        `enum Move { In = 'in', Out = 'out' } const MOVES = [Move.In, Move.Out];`,
      ),
      "neither 'in' nor 'out'",
    ],
    [
      'a composed listener against a static name',
      app(
        `@OnDoor('Opened')`,
        'this.events.emit(Opened.NAME)',
        '',
        `const OnDoor = (what) => OnEvent(\`door.\${what}\`); class Opened { static readonly NAME = 'door.opened'; }`,
      ),
      "Did you mean 'door.opened'?",
    ],
    [
      'a name that goes through a wrapper',
      app(
        `send(name: string) { this.events.emitAsync(name); } @OnEvent('door.opend')`,
        `this.send('door.opened')`,
      ),
      "Did you mean 'door.opened'?",
    ],
    [
      'a wildcard with another delimiter',
      app(`@OnEvent('door:*')`, `this.events.emit('door:opened')`, WILD),
      'nothing emits it',
    ],
    [
      "a microservice's pattern",
      `import { ClientProxy } from '@nestjs/microservices';
      @Controller() class Fares { constructor(private client: ClientProxy) {} @MessagePattern({ cmd: 'quotes' }) quote() {} ask() { return this.client.send({ cmd: 'quote' }, 1); } }
      ${root('controllers: [Fares]')}`,
      'Did you mean \'{"cmd":"quote"}\'?',
    ],
  ],
  innocent: [
    ['the parts of one name', app(`@OnEvent(['door', 'opened'])`, OPEN, WILD)],
    ['an array of one', app(`@OnEvent(['door.opened'])`, OPEN)],
    ['options that are computed', app(`@OnEvent('door.*')`, OPEN, 'globalThis.options')],
    [
      'an event that nobody hears',
      app(`@OnEvent('door.opened')`, `${OPEN}; this.events.emit('door.painted')`),
    ],
    [
      'opposites',
      app(
        `@OnEvent('account.locked')`,
        `this.events.emit('account.locked'); this.events.emit('account.unlocked')`,
      ),
    ],
    ['a computed emit', app(`@OnEvent('door.shut')`, 'this.events.emit(`door.${id}`)')],
    ['an emitter that cannot be told', app(`@OnEvent('door.shut')`, `id.emit('door.shut')`)],
    [
      'a pattern that another service sends',
      `@Controller() class Fares { @MessagePattern('quote') quote() {} } ${root('controllers: [Fares]')}`,
    ],
  ],
});
