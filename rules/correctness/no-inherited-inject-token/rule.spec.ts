import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noInheritedInjectToken } from './rule';

const job = (members) =>
  `@Injectable() class Clock {} class Base { constructor(@Inject('queue') queue: string) {} } @Injectable() class Job extends Base { ${members} }` +
  root(`providers: [Clock, Job, { provide: 'queue', useValue: '' }]`);

const signer = (members) =>
  `@Injectable() class Clock {} @Injectable() class Signer extends JwtService { ${members} }` +
  root('providers: [Clock, Signer]');

describeWiring(noInheritedInjectToken, {
  guilty: [
    [
      'another parameter at that position',
      job(`constructor(clock: Clock, @Inject('queue') name: string) { super(name); }`),
      "`clock` of Job gets 'queue', not Clock",
    ],
    [
      "a library's",
      signer('constructor(clock: Clock) { super({}); }'),
      "gets 'JWT_MODULE_OPTIONS', not Clock: it inherits the @Inject that JwtService has at the same position",
    ],
  ],
  innocent: [
    ["a library's options", signer('constructor(options: Clock) { super(options); }')],
    [
      'Reflector under its name',
      '@Injectable() class Plain extends ClassSerializerInterceptor { constructor(r: Reflector) { super(new Reflector()); } }' +
        root('providers: [Plain]'),
    ],
    ['an @Inject of its own', job(`constructor(@Inject(Clock) clock: Clock) { super(''); }`)],
    [
      'a parameter that is passed on',
      job(`constructor(name: 'a' | 'b', clock: Clock) { super(name); }`),
    ],
    ['no constructor', job('')],
  ],
});
