import { Module } from '@nestjs/common';
import { DiscoveryModule, NestFactory } from '@nestjs/core';
import { CoursesModule } from '#courses';
import { GradingModule } from '#grading';
import {
  type Address,
  Metrics,
  NEST_OPTIONS,
  type Platform,
  PlatformModule,
  type Teardown,
} from '#platform';
import { JobMetrics } from './job-metrics.js';
import { LtiModule } from './lti/lti.module.js';
import { serveProbes } from './probes.js';
import { PublishProcessor } from './publish.processor.js';
import { RegradeProcessor } from './regrade.processor.js';
import { WebhooksModule } from './webhooks/webhooks.module.js';

@Module({
  imports: [DiscoveryModule, CoursesModule, GradingModule, WebhooksModule, LtiModule],
  providers: [PublishProcessor, RegradeProcessor, JobMetrics],
})
class WorkerModule {}

/** Returns the URL of its probes, if it was given an address for them. */
export async function startWorker(
  platform: Platform,
  teardown: Teardown,
  probes?: Address,
): Promise<string | undefined> {
  const root = { module: WorkerModule, imports: [PlatformModule.using(platform)] };
  const app = await NestFactory.createApplicationContext(root, NEST_OPTIONS);
  teardown.add('the worker', () => app.close());
  return probes && serveProbes(platform.database, app.get(Metrics), probes, teardown);
}
