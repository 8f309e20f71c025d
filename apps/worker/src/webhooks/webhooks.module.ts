import { Module } from '@nestjs/common';
import { WebhookServicesModule } from '#lms';
import { WebhookProcessor } from './webhook.processor.js';

@Module({ imports: [WebhookServicesModule], providers: [WebhookProcessor] })
export class WebhooksWorkerModule {}
