import type { Library } from '../library';

export const mailer: Library = {
  packages: {
    '@nestjs-modules/mailer': { returns: { promise: [/^MailerService\.sendMail$/] } },
    nodemailer: { returns: { promise: [/^Transporter\.sendMail$/] } },
  },
};
