import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noCircularProviders } from './rule';

describeWiring(noCircularProviders, {
  guilty: [
    [
      'two classes behind tokens',
      `@Injectable() class A { constructor(@Inject('b') b) {} } @Injectable() class B { constructor(@Inject('a') a) {} }` +
        root(`providers: [{ provide: 'a', useClass: A }, { provide: 'b', useClass: B }]`),
      /^fatal: A → B → A need each other/,
    ],
    [
      'a factory that needs its own token',
      root(`providers: [{ provide: 'a', useFactory: (a) => a, inject: ['a'] }]`),
      /^fatal: The factory for 'a' needs its own token/,
    ],
  ],
  innocent: [
    [
      'forwardRef',
      '@Injectable() class A { constructor(@Inject(forwardRef(() => B)) b) {} } @Injectable() class B { constructor(@Inject(forwardRef(() => A)) a) {} }' +
        root('providers: [A, B]'),
    ],
    [
      'a shared dependency',
      '@Injectable() class C {} @Injectable() class B { constructor(c: C) {} } @Injectable() class A { constructor(b: B, c: C) {} }' +
        root('providers: [A, B, C]'),
    ],
  ],
});
