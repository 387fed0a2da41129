import { Module, type DynamicModule } from '@nestjs/common';
import { MailService, SENDER } from './mail.service';

@Module({})
export class NotificationsModule {
  static register(sender: string): DynamicModule {
    return {
      module: NotificationsModule,
      providers: [MailService, { provide: SENDER, useValue: sender }],
      exports: [MailService],
    };
  }
}
