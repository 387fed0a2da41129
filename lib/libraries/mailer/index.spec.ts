import { noUnresolvedDependencies } from '../../../rules/correctness/no-unresolved-dependencies/rule';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { describeSymptom } from '../../../test/support/symptom';
import { mailer } from '.';

describeLibrary(mailer, {
  '@nestjs-modules/mailer': {
    modules: [
      'MailerModule',
      'MailerModule.forRoot({})',
      `MailerModule.forRootAsync({ ${FACTORY} })`,
    ],
  },
});

describeSymptom(noUnresolvedDependencies, 'a service that the app lists itself', {
  broken: `import { MailerModule, MailerService } from '@nestjs-modules/mailer';
    @Module({ imports: [MailerModule.forRoot({ transport: { jsonTransport: true } })], providers: [MailerService] })
    export class AppModule {}`,
  finding: 'MailerService',
  remedy: [['[MailerService]', '[]']],
  symptom: expect.stringContaining('MAILER_OPTIONS'),
  cured: 'started',
});
