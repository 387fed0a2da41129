import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noInheritedInjectToken } from './rule';

const job = (members) =>
  `@Injectable() class Clock {} class Base { constructor(@Inject('queue') queue: string) {} } @Injectable() class Job extends Base { ${members} }` +
  root(`providers: [Clock, Job, { provide: 'queue', useValue: '' }]`);

describeWiring(noInheritedInjectToken, {
  guilty: [
    [
      'another parameter at that position',
      job(`constructor(clock: Clock, @Inject('queue') name: string) { super(name); }`),
      "`clock` of Job gets 'queue', not Clock",
    ],
  ],
  innocent: [
    ['an @Inject of its own', job(`constructor(@Inject(Clock) clock: Clock) { super(''); }`)],
    [
      'a parameter that is passed on',
      job(`constructor(name: 'a' | 'b', clock: Clock) { super(name); }`),
    ],
    ['no constructor', job('')],
  ],
});
