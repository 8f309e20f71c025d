import { Module } from '@nestjs/common';
import { LtiWorkerModule } from './lti/lti.module.js';
import { MonitoringWorkerModule } from './monitoring/monitoring.module.js';
import { PublishingWorkerModule } from './publishing/publishing.module.js';
import { RegradesWorkerModule } from './regrades/regrades.module.js';
import { TimeUpWorkerModule } from './time-up/time-up.module.js';
import { WebhooksWorkerModule } from './webhooks/webhooks.module.js';

@Module({
  imports: [
    MonitoringWorkerModule,
    PublishingWorkerModule,
    RegradesWorkerModule,
    TimeUpWorkerModule,
    WebhooksWorkerModule,
    LtiWorkerModule,
  ],
})
export class WorkerModule {}
