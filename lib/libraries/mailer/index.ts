import type { Library } from '../library';
import { classesOf, gives, withAsync } from '../modules';

const OPTIONS = 'MAILER_OPTIONS';
const CLASSES = [
  'MailerService',
  'MailerBatchService',
  'MailerEventService',
  'MailerHealthIndicator',
];

export const mailer: Library = {
  packages: {
    '@nestjs-modules/mailer': {
      classes: CLASSES,
      bases: {
        MailerService: { injects: { 0: OPTIONS, 1: 'MAILER_TRANSPORT_FACTORY' }, optional: [1, 2] },
        MailerBatchService: { injects: { 1: OPTIONS }, optional: [1] },
        MailerEventService: { optional: [0] },
        MailerHealthIndicator: { optional: [1] },
        MailerQueueService: { injects: { 0: 'MAILER_QUEUE_OPTIONS' }, optional: [1] },
      },
      modules: {
        MailerModule: gives([]),
        ...withAsync(
          'MailerModule.forRoot',
          gives(classesOf('@nestjs-modules/mailer', CLASSES), true),
        ),
      },
      importFor: (token) => (CLASSES.includes(token) ? 'MailerModule.forRoot()' : undefined),
      remedies: {
        [OPTIONS]:
          'Take MailerService out of `providers`: MailerModule.forRoot() provides it to the whole app.',
      },
      returns: { promise: [/^MailerService\.sendMail$/] },
    },
    nodemailer: { returns: { promise: [/^Transporter\.sendMail$/] } },
  },
};
