import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noInjectedPropertyInConstructor } from './rule';

const using = (members) =>
  `@Injectable() class Settings { get() {} } @Injectable() class A { @Inject() settings: Settings; ${members} }` +
  root('providers: [Settings, A]');

describeWiring(noInjectedPropertyInConstructor, {
  guilty: [
    [
      'a use in a method that the constructor calls',
      `@Injectable() class Rates { read() {} } @Injectable() class Prices { @Inject() rates: Rates; constructor() { this.load(); } load() { this.rates.read(); } }` +
        root('providers: [Prices, Rates]'),
      /^fatal: Prices uses this.rates/,
    ],

    [
      'a call in the constructor',
      using('constructor() { this.settings.get(); }'),
      /^fatal: A uses this.settings while it is constructed/,
    ],
    ["a property's initial value", using('port = this.settings.get();'), /^fatal: /],
    [
      'a use that may be skipped',
      using('constructor() { if (process.env.NEVER_SET) this.settings.get(); }'),
      /^A uses this.settings/,
    ],
  ],
  innocent: [
    [
      'a method that looks first',
      `@Injectable() class Rates { read() {} } @Injectable() class Prices { @Inject() rates: Rates; constructor() { this.load(); } load() { if (!this.rates) return; this.rates.read(); } }` +
        root('providers: [Prices, Rates]'),
    ],

    ['a callback', using('later; constructor() { this.later = () => this.settings.get(); }')],
    ['optional chaining', using('constructor() { this.settings?.get(); }')],
    ['a tested property', using('constructor() { if (this.settings) this.settings.get(); }')],
    ['a hook', using('onModuleInit() { this.settings.get(); }')],
  ],
});
