import { describeSnippets } from '../../../test/support/snippets';
import { noServiceLocator } from './rule';

const service = (body, parameter = 'ref: ModuleRef') =>
  `class Mail {} @Injectable() class Orders { constructor(private ${parameter}) {} run(type) { ${body}; } }`;

describeSnippets(noServiceLocator, {
  guilty: [
    [
      'a ModuleRef of any name',
      service('this.ref.get(Mail, { strict: false })'),
      'Orders.run looks up Mail',
    ],
    ['a string token', service(`this.ref.resolve('MAIL')`), "'MAIL'"],
    ['an untyped moduleRef', service('this.moduleRef.get(Mail)', 'moduleRef'), 'Mail'],
  ],
  innocent: [
    ['a test', { 'mail.e2e': 'class Mail {} const mail = moduleRef.get(Mail);' }],
    ['a token chosen at run time', service('this.ref.get(type); this.ref.get(HANDLERS[type])')],
    ["a request's scope", service('this.ref.resolve(Mail, type)')],
    [
      'a transient provider',
      `@Injectable({ scope: Scope.TRANSIENT }) class Job {} ${service('this.ref.resolve(Job)')}`,
    ],
    ['a lookalike', service('this.moduleRef.get(Mail)', 'moduleRef: Map<object, object>')],
  ],
});
