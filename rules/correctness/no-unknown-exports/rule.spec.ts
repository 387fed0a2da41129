import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noUnknownExports } from './rule';

const A = '@Injectable() class A {} ';

describeWiring(noUnknownExports, {
  guilty: [
    [
      'a provider that is not provided',
      A + root('exports: [A]'),
      /^fatal: AppModule exports A but does not provide it/,
    ],
    [
      "an imported module's provider",
      A +
        '@Module({ providers: [A], exports: [A] }) class Owner {}' +
        root('imports: [Owner], exports: [A]'),
      'Export Owner in its place',
    ],
    [
      'a module that is not imported',
      root('exports: [JwtModule]'),
      /^fatal: AppModule exports JwtModule but does not import it/,
    ],
    ['a string token', root(`exports: ['URL']`), "exports 'URL'"],
  ],
  innocent: [
    [
      'a provider object',
      `const url = { provide: 'URL', useValue: '' };` + root('providers: [url], exports: [url]'),
    ],
    [
      'a dynamic module, by its class or whole',
      'const jwt = JwtModule.register({});' +
        root('imports: [jwt, ConfigModule.forRoot()], exports: [jwt, ConfigModule]'),
    ],
    [
      'a provider that only forRoot adds',
      A +
        '@Module({ exports: [A] }) class M { static forRoot() { return { module: M, providers: [A] }; } }' +
        root('imports: [M.forRoot()]'),
    ],
    ['a computed list', A + root('providers: [...new Set([A])], exports: [A]')],
  ],
});
