import { NestFactory } from '@nestjs/core';
import {
  type Address,
  Metrics,
  NEST_OPTIONS,
  type Platform,
  PlatformModule,
  type Teardown,
} from '#platform';
import { MailWorkerModule } from './mail/mail.module.js';
import { serveProbes } from './monitoring/probes.js';
import { WorkerModule } from './worker.module.js';

/**
 * Starts the worker. Given `probes`, it serves health checks at that address and returns their URL.
 */
export async function startWorker(
  platform: Platform,
  teardown: Teardown,
  probes?: Address,
): Promise<string | undefined> {
  const mail = platform.settings.mail ? [MailWorkerModule] : [];
  const root = { module: WorkerModule, imports: [PlatformModule.using(platform), ...mail] };
  const app = await NestFactory.createApplicationContext(root, NEST_OPTIONS);
  teardown.add('the worker', () => app.close());
  return probes && serveProbes(platform.database, app.get(Metrics), probes, teardown);
}
