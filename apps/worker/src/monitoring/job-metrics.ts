import { WorkerHost } from '@nestjs/bullmq';
import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { DiscoveryService } from '@nestjs/core';
import type { Job } from 'bullmq';
import { collectGarbageIfMuch, recordJob } from '#platform';

/** Times the jobs of every processor, and frees what a large one leaves behind. */
@Injectable()
export class JobMetrics implements OnApplicationBootstrap {
  constructor(private readonly discovery: DiscoveryService) {}

  onApplicationBootstrap(): void {
    for (const { instance } of this.discovery.getProviders()) {
      if (!(instance instanceof WorkerHost)) continue;
      const { worker } = instance as WorkerHost;
      const observe = (outcome: 'done' | 'failed') => (job?: Job) =>
        recordJob({
          queue: worker.name,
          outcome,
          seconds: job?.processedOn ? (Date.now() - job.processedOn) / 1000 : 0,
        });
      worker.on('completed', observe('done')).on('failed', observe('failed'));
      worker.on('completed', () => setImmediate(collectGarbageIfMuch));
    }
  }
}
