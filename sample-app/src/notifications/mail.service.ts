import { setTimeout } from 'node:timers/promises';
import { Inject, Injectable, Logger } from '@nestjs/common';

export const SENDER = Symbol('SENDER');

@Injectable()
export class MailService {
  private readonly logger = new Logger('Mail');

  constructor(@Inject(SENDER) private readonly sender: string) {}

  async send(recipient: string, subject: string): Promise<void> {
    await setTimeout(10);
    this.logger.log(`${this.sender} to ${recipient}: ${subject}`);
  }
}
