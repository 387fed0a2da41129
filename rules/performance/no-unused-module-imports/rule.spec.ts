import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noUnusedModuleImports } from './rule';

const app = (mail, reports, imports) =>
  `@Injectable() class Mail {}
  @Injectable() class User { constructor(mail: Mail) {} }
  @Injectable() class Finder { constructor(ref: ModuleRef) {} }
  @Controller() class C {}
  @Module({ providers: [Mail], exports: [Mail], ${mail} }) class MailModule {}
  @Module({ imports: [MailModule], ${reports} }) class Reports {}` + root(`imports: [${imports}]`);

describeWiring(noUnusedModuleImports, {
  guilty: [
    [
      'a module that the root keeps',
      app('controllers: [C]', '', 'MailModule, Reports'),
      'Reports imports MailModule but injects nothing from it',
    ],
    [
      'a module of plain providers',
      app('', '', 'Reports'),
      'Remove MailModule from the `imports` of Reports',
    ],
  ],
  innocent: [
    ['an injected provider', app('', 'providers: [User]', 'MailModule, Reports')],
    ['a re-export', app('', 'exports: [MailModule]', 'MailModule, Reports')],
    ['the only way to a controller', app('controllers: [C]', '', 'Reports')],
    ['the first way to a controller', app('controllers: [C]', '', 'Reports, MailModule')],
    ['an importer that looks providers up', app('', 'providers: [Finder]', 'MailModule, Reports')],
  ],
});
