import { BullModule } from '@nestjs/bullmq';
import { Module } from '@nestjs/common';
import { AccountsModule } from '#accounts';
import { CoursesModule } from '#courses';
import { GradingModule } from '#grading';
import { AnswerAction } from './incoming/answer-action.js';
import { CourseActions } from './incoming/course-actions.js';
import { InboxService } from './incoming/inbox.service.js';
import { MessageService } from './incoming/message.service.js';
import { DeliveryLogService } from './outgoing/delivery-log.service.js';
import { DeliveryQueue, WEBHOOK_QUEUE } from './outgoing/delivery-queue.js';
import { Outbox } from './outgoing/outbox.js';
import { WebhookSender } from './outgoing/sender.js';
import { WebhookService } from './outgoing/webhook.service.js';
import { SigningSecrets } from './signing-secrets.js';

const services = [DeliveryLogService, InboxService, MessageService, WebhookSender, WebhookService];

@Module({
  imports: [
    AccountsModule,
    CoursesModule,
    GradingModule,
    BullModule.registerQueue({ name: WEBHOOK_QUEUE }),
  ],
  providers: [...services, AnswerAction, CourseActions, DeliveryQueue, Outbox, SigningSecrets],
  exports: services,
})
export class WebhookServicesModule {}
