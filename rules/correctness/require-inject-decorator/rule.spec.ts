import { describeWiring, root } from '../../../test/support/wiring-cases';
import { requireInjectDecorator } from './rule';

describeWiring(requireInjectDecorator, {
  guilty: [
    [
      'a parameter with no type',
      '@Injectable() class A { constructor(clock) {} }' + root('providers: [A]'),
      /^fatal: Parameter 1 of A, `clock`/,
    ],
    [
      'one with only a default',
      '@Injectable() class A { constructor(size = 10) {} }' + root('providers: [A]'),
      /^fatal: .*add @Optional\(\)/,
    ],
    [
      'one in a class that is not provided yet',
      '@Injectable() class A { constructor(clock) {} }' + root(''),
      /^Parameter 1/,
    ],
  ],
  innocent: [
    [
      'an explicit token',
      `@Injectable() class A { constructor(@Inject('c') clock) {} }` +
        root(`providers: [A, { provide: 'c', useValue: 1 }]`),
    ],
    [
      'an optional parameter',
      '@Injectable() class A { constructor(@Optional() size = 10) {} }' + root('providers: [A]'),
    ],
    [
      'a base class',
      '@Injectable() class Base { constructor(name) {} } @Injectable() class A extends Base { constructor() { super(1); } }' +
        root('providers: [A]'),
    ],
    ['a plain class', 'class Point { constructor(x, y) {} }' + root('')],
  ],
});
