import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noDuplicateProviderTokens } from './rule';

describeWiring(noDuplicateProviderTokens, {
  guilty: [
    [
      'two values',
      `const TYPES = Symbol('types');` +
        root('providers: [{ provide: TYPES, useValue: 1 }, { provide: TYPES, useValue: 2 }]'),
      'AppModule provides TYPES twice',
    ],
    [
      'a class and its stand-in, one of them spread in',
      '@Injectable() class A {} @Injectable() class B {} const shared = [A];' +
        root('providers: [{ provide: A, useClass: B }, ...shared]'),
      'provides A twice',
    ],
  ],
  innocent: [
    [
      'global pipes',
      root(
        'providers: [{ provide: APP_PIPE, useClass: ValidationPipe }, { provide: APP_PIPE, useValue: new ValidationPipe() }]',
      ),
    ],
    [
      'an overridden default',
      `@Module({ providers: [{ provide: 'size', useValue: 1 }] }) class M {\n static register(size) { return { module: M, providers: [{ provide: 'size', useValue: size }] }; } }` +
        root('imports: [M.register(2)]'),
    ],
    [
      'entries that exclude each other',
      root(
        `providers: [process.env.FAST ? { provide: 'x', useValue: 1 } : { provide: 'x', useValue: 2 }]`,
      ),
    ],
    ['a plain repeat', '@Injectable() class A {}' + root('providers: [A, A]')],
  ],
});
