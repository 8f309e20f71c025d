import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Cluster } from './cluster.js';
import { restartPostgres } from './postgres.js';
import { survive } from './survive.js';

// Two APIs and two workers, with the queue in Postgres.
const cluster = new Cluster();
const { site } = cluster;
beforeAll(() => cluster.open());
afterAll(() => cluster.close());

test('an API and a worker are killed, and the other two finish their work', () =>
  cluster.surviveKills());

test('Postgres is restarted at once, and then in order', async () => {
  await survive(site, cluster.course, ['503 with Retry-After'], async ({ untilClientsMeet }) => {
    await restartPostgres(site, 'immediate');
    await untilClientsMeet('503 with Retry-After');
    await restartPostgres(site, 'fast');
  });
  cluster.expectAllRunning();
});

test('SIGTERM drains: the request under way is stored and answered, and new processes go on', () =>
  survive(site, cluster.course, ['no reply'], async ({ release }) => {
    await cluster.stopInOrder(release);
    expect(await site.sql(`SELECT id FROM bullmq.job WHERE state = 'active'`)).toEqual([]);
    await cluster.start();
  }));
