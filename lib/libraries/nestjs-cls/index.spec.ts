import { describeExamples } from '../../../test/support/example';
import { noUnresolvedDependencies } from '../../../rules/correctness/no-unresolved-dependencies/rule';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { describeSymptom } from '../../../test/support/symptom';
import { nestjsCls } from '.';

describeLibrary(nestjsCls, {
  'nestjs-cls': {
    modules: [
      'ClsModule',
      'ClsModule.forRoot()',
      `ClsModule.forRootAsync({ global: true, ${FACTORY} })`,
    ],
    tokens: ['InjectCls()'],
  },
});

const appWith = (
  needed: string,
  options: string,
) => `import { ClsModule, ClsService } from 'nestjs-cls';
  @Injectable() class Tenant {}
  @Injectable() class Orders { constructor(it: ${needed}) {} }
  @Module({ providers: [Orders] }) class Feature {}
  @Module({ imports: [ClsModule.forRoot({ ${options} }), Feature] }) export class AppModule {}`;

describeSymptom(noUnresolvedDependencies, 'a service that is not made global', {
  broken: appWith('ClsService', 'middleware: { mount: true }'),
  finding: 'Orders needs ClsService',
  remedy: [['middleware:', 'global: true, middleware:']],
  symptom: expect.stringContaining("can't resolve dependencies"),
  cured: 'started',
});

describeExamples(noUnresolvedDependencies, {
  guilty: [],
  innocent: [['a proxy provider', appWith('Tenant', 'proxyProviders: [Tenant]')]],
});
