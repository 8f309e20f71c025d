import { timingSafeEqual } from 'node:crypto';
import { isMainThread, parentPort } from 'node:worker_threads';
import { Injectable } from '@nestjs/common';
import { Gauge, Histogram, Registry, collectDefaultMetrics } from 'prom-client';
import { AWAITS_SCORE } from '../database/awaits-score.js';
import { Database } from '../database/database.js';
import { sha256 } from '../digest.js';
import { Settings } from '../settings.js';

const registry = new Registry();

export const METRICS_TYPE = registry.contentType;

export const requestSeconds = new Histogram({
  name: 'stepmark_request_seconds',
  help: 'Time from a request arriving to its reply being sent',
  labelNames: ['method', 'route', 'status'],
  buckets: [0.005, 0.025, 0.1, 0.5, 2, 10],
  registers: [registry],
});

const jobSeconds = new Histogram({
  name: 'stepmark_job_seconds',
  help: 'Time that a queued job ran for',
  labelNames: ['queue', 'outcome'],
  buckets: [0.025, 0.1, 0.5, 2, 10, 60],
  registers: [registry],
});

const databaseUp = new Gauge({
  name: 'stepmark_database_up',
  help: '1 if the database answers',
  registers: [registry],
});

const waiting = new Gauge({
  name: 'stepmark_waiting',
  help: 'Work that is not finished, over all processes',
  labelNames: ['work'],
  registers: [registry],
});

export interface JobRun {
  queue: string;
  outcome: 'done' | 'failed';
  seconds: number;
}

/**
 * Records how a job went. Only the main thread serves `/metrics`, so a worker thread sends its
 * figures there.
 */
export function recordJob(job: JobRun): void {
  const { seconds, ...labels } = job;
  if (parentPort) parentPort.postMessage({ type: 'job', job });
  else jobSeconds.observe(labels, seconds);
}

@Injectable()
export class Metrics {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
  ) {
    if (isMainThread) collectDefaultMetrics({ register: registry });
  }

  /**
   * Checks the bearer token of a request for the metrics. Only the tokens in the settings are
   * accepted, not stored ones, because the metrics must be readable while the database is down.
   */
  isAuthorised(authorization = ''): boolean {
    const digest = (token: string): Buffer => Buffer.from(sha256(token));
    const sent = digest(authorization.replace(/^Bearer +/i, ''));
    const { metricsToken, adminToken } = this.settings;
    return [metricsToken, adminToken].some(
      (token) => token && timingSafeEqual(digest(token), sent),
    );
  }

  async report(): Promise<string> {
    const counts = await this.countWaiting().catch(() => undefined);
    databaseUp.set(counts ? 1 : 0);
    waiting.reset();
    for (const [work, count] of Object.entries(counts ?? {})) waiting.set({ work }, count);
    return registry.metrics();
  }

  private async countWaiting(): Promise<Record<string, number> | undefined> {
    const [counts] = await this.database.$queryRaw<Record<string, number>[]>`SELECT
      (SELECT count(*)::int FROM problem_sets WHERE status = 'preparing') AS publishes,
      (SELECT count(*)::int FROM regrades WHERE status IN ('previewing', 'applying')) AS regrades,
      (SELECT count(*)::int FROM drafts WHERE hand_in_at < ${new Date()}) AS timed_out_drafts,
      (SELECT count(*)::int FROM webhook_deliveries WHERE status = 'pending') AS webhook_deliveries,
      (SELECT count(*)::int FROM lti_scores WHERE status = 'pending') AS lms_scores,
      (SELECT count(*)::int FROM submissions s WHERE ${AWAITS_SCORE}) AS unscored_answers`;
    return counts;
  }
}
