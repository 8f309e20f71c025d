import { BullModule } from '@nestjs/bullmq';
import { Module } from '@nestjs/common';
import { LostLinkService } from './lost-link.service.js';
import { MAIL_QUEUE, MailQueue } from './mail-queue.js';
import { MailSender } from './mail-sender.js';

@Module({
  imports: [BullModule.registerQueue({ name: MAIL_QUEUE })],
  providers: [LostLinkService, MailQueue, MailSender],
  exports: [MailSender],
})
export class MailSendingModule {}
