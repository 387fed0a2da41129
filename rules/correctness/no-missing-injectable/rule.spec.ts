import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noMissingInjectable } from './rule';

const TAX = '@Injectable() class Tax {} ';

describeWiring(noMissingInjectable, {
  guilty: [
    [
      'a provider',
      TAX + 'class A { constructor(tax: Tax) {} }' + root('providers: [Tax, A]'),
      /^A has constructor parameters but no @Injectable\(\).*`tax` undefined/,
    ],
    [
      'a useClass target',
      TAX +
        'class A { constructor(tax: Tax) {} }' +
        root(`providers: [Tax, { provide: 'a', useClass: A }]`),
      'Add @Injectable() to A.',
    ],
    [
      'a guard',
      'class G { constructor(reflector: Reflector) {} canActivate() { return true; } } @Controller() @UseGuards(G) class C {}' +
        root('controllers: [C]'),
      'Add @Injectable() to G.',
    ],
    [
      'the base class that has the constructor',
      TAX +
        'class Base { constructor(tax: Tax) {} } @Injectable() class A extends Base {}' +
        root('providers: [Tax, A]'),
      'Add @Injectable() to Base.',
    ],
  ],
  innocent: [
    ['no arguments', 'class A { constructor(size = 1) {} }' + root('providers: [A]')],
    [
      'a decorated parameter',
      TAX +
        'class A { constructor(@Inject(Tax) tax: Tax, other: Tax) {} }' +
        root('providers: [Tax, A]'),
    ],
    [
      "a project's own decorator",
      TAX +
        'const Service = () => (target) => {}; @Service() class A { constructor(tax: Tax) {} }' +
        root('providers: [Tax, A]'),
    ],
    [
      "a parent's metadata that fits",
      TAX +
        '@Injectable() class Base { constructor(tax: Tax) {} } class A extends Base { constructor(tax: Tax) { super(tax); } }' +
        root('providers: [Tax, A]'),
    ],
    [
      'a class that a factory builds',
      'class A { constructor(url: string) {} }' +
        root(`providers: [{ provide: A, useFactory: () => new A('') }]`),
    ],
  ],
});
