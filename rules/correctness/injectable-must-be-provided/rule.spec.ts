import { describeSnippets } from '../../../test/support/snippets';
import { injectableMustBeProvided } from './rule';

const shop = (metadata, members = '') =>
  `@Injectable() export class Mail {} @Module({ ${metadata} }) class Shop { ${members} }`;

describeSnippets(injectableMustBeProvided, {
  guilty: [
    ['a loose service', `@Injectable() class Mail {}`, 'no module provides it'],
    [
      'the namesake of a provided one',
      { one: shop('providers: [Mail]'), two: `@Injectable() export class Mail {}` },
      'Mail is @Injectable()',
    ],
  ],
  innocent: [
    [
      'a provider of forRoot()',
      shop('', 'static forRoot() { return { module: Shop, providers: [Mail] }; }'),
    ],
    [
      'one built in a factory',
      shop(`providers: [{ provide: 'M', useFactory: () => wrap(new Mail()) }]`),
    ],
    [
      'one that a function picks',
      `const pick = () => Mail; ${shop(`providers: [{ provide: 'M', useClass: pick() }]`)}`,
    ],
    ["a library's useClass", shop('imports: [TypeOrmModule.forRootAsync({ useClass: Mail })]')],
    [
      'one named through a namespace',
      {
        mail: `@Injectable() export class Mail {}`,
        use: `import * as mail from './mail'; register(mail.Mail);`,
      },
    ],
    ['a computed list', `import { found } from './gone'; ${shop('providers: found()')}`],
    [
      'a guard and a base class',
      `@Injectable() class Gate { canActivate() {} } @Injectable() class Base {} class Sub extends Base {}`,
    ],
    [
      "a package's export",
      { mail: `@Injectable() export class Mail {}`, index: `export * from './mail';` },
    ],
  ],
});
