import { describeSnippets } from '../../../test/support/snippets';
import { noUnusedModuleExports } from './rule';

const mail = (decorator = '') => `@Injectable() class Mail {}
  ${decorator} @Module({ providers: [Mail, { provide: 'FROM', useValue: '' }], exports: [Mail, 'FROM'] }) class MailModule {}`;
const orders = (
  parameters,
  imports = 'MailModule',
) => `@Injectable() class Orders { constructor(${parameters}) {} }
  @Module({ imports: [${imports}], providers: [Orders] }) class Shop {}`;
const both = `mail: Mail, @Inject('FROM') from`;

describeSnippets(noUnusedModuleExports, {
  guilty: [
    ['a class', mail() + orders(`@Inject('FROM') from`), 'MailModule exports Mail, but'],
    ['a token', mail() + orders('mail: Mail'), "exports 'FROM'"],
  ],
  innocent: [
    ['a module that nothing imports', mail()],
    [
      'a global module',
      `${mail('@Global()')} ${orders(both, '')} @Module({ imports: [MailModule, Shop] }) class AppModule {}`,
    ],
    [
      'a module that is passed on',
      `${mail()} @Module({ imports: [MailModule], exports: [MailModule] }) class Core {} ${orders(both, 'Core')}`,
    ],
    [
      "a library's inject",
      mail() +
        orders(
          '',
          `MailModule, TypeOrmModule.forRootAsync({ imports: [MailModule], inject: [Mail, 'FROM'], useFactory })`,
        ),
    ],
    ['a token that cannot be told', mail() + orders('@Inject(process.env.TOKEN) any')],
  ],
});
