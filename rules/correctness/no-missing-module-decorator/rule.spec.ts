import { describeSnippets } from '../../../test/support/snippets';
import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noMissingModuleDecorator } from './rule';

describeSnippets(noMissingModuleDecorator, {
  guilty: [
    [
      'an unused class named as a module',
      `@Global() export class BillingModule { configure() {} }`,
      'BillingModule is named as a module',
    ],
  ],
  innocent: [
    ['a data class', `class CourseModule { title: string; }`],
    ['an entity', `@Entity() class CourseModule {}`],
    [
      'an aliased decorator',
      `import { Module as Unit } from '@nestjs/common'; @Unit({}) class BillingModule {}`,
    ],
    ['a controller that no module lists', `@Controller() class Orders { @Get() list() {} }`],
  ],
});

describeWiring(noMissingModuleDecorator, {
  guilty: [
    [
      'an imported class, whatever its name',
      `class Billing {} ${root('imports: [Billing]')}`,
      'Billing is loaded as a module',
    ],
  ],
  innocent: [
    [
      'a dynamic module',
      `class MailModule { static forRoot() { return { module: MailModule }; } } ${root('imports: [MailModule.forRoot()]')}`,
    ],
    [
      'a subclass of a module',
      `@Module({}) class Base {} class MailModule extends Base {} ${root('imports: [MailModule]')}`,
    ],
  ],
});
