import { Module } from '@nestjs/common';
import { WebhookServicesModule } from '#lms';
import { DeliveriesController } from './deliveries.controller.js';
import { InboxController } from './inbox.controller.js';
import { WebhooksController } from './webhooks.controller.js';

@Module({
  imports: [WebhookServicesModule],
  controllers: [WebhooksController, DeliveriesController, InboxController],
})
export class WebhooksApiModule {}
