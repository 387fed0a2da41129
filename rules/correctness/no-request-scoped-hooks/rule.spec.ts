import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noRequestScopedHooks } from './rule';

const chain = (last, members) =>
  `${last} @Injectable() class B { constructor(c: C) {} } @Injectable() class A { constructor(b: B) {} ${members} }` +
  root('providers: [A, B, C]');

describeWiring(noRequestScopedHooks, {
  guilty: [
    [
      'a scope written as its number',
      chain('@Injectable({ scope: 2 }) class C {}', 'onModuleInit() {}'),
      'C is request scoped',
    ],
    [
      'a chain of two',
      chain('@Injectable({ scope: Scope.REQUEST }) class C {}', 'onModuleInit() {}'),
      'A → B → C, and C is request scoped',
    ],
    [
      'an injected request',
      chain(
        '@Injectable() class C { constructor(@Inject(REQUEST) request) {} }',
        `@Cron('0 0 1 1 *') send() {}`,
      ),
      /^send\(\) of A never runs.*C injects REQUEST/,
    ],
    [
      'a scope that the provider entry gives',
      'class A { onModuleDestroy() {} }' +
        root('providers: [{ provide: A, useClass: A, scope: Scope.REQUEST }]'),
      'onModuleDestroy() of A never runs',
    ],
  ],
  innocent: [
    [
      'a transient dependency',
      chain('@Injectable({ scope: Scope.TRANSIENT }) class C {}', 'onModuleInit() {}'),
    ],
    ['no hook', chain('@Injectable({ scope: Scope.REQUEST }) class C {}', '')],
  ],
});
