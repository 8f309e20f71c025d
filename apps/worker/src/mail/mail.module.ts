import { Module } from '@nestjs/common';
import { MailSendingModule } from '#accounts';
import { MailProcessor } from './mail.processor.js';

@Module({ imports: [MailSendingModule], providers: [MailProcessor] })
export class MailWorkerModule {}
