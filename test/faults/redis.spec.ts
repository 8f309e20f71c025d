import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { RedisServer } from '../support/redis-server.js';
import { Cluster } from './cluster.js';
import { survive } from './survive.js';

// Two APIs and two workers, with the queue in Redis.
const cluster = new Cluster();
const { site } = cluster;
const redis = new RedisServer(site.folder);
beforeAll(async () => {
  await redis.start();
  await cluster.open({ REDIS_URL: redis.url });
});
afterAll(async () => {
  await redis.kill();
  await cluster.close();
});

async function expectJobsInRedis(): Promise<void> {
  for (const queue of ['publish', 'regrade', 'webhooks']) {
    expect(await redis.call('LLEN', `stepmark:${queue}:active`)).toBeGreaterThan(0);
  }
}

test('an API and a worker are killed, and the other two finish their work', () =>
  cluster.surviveKills());

test('Redis is flushed, and no client notices', async () => {
  await survive(site, cluster.course, [], async () => {
    await expectJobsInRedis();
    await redis.call('FLUSHALL');
  });
  cluster.expectAllRunning();
});

test('Redis is killed and comes back empty, and what was asked for meanwhile is done too', async () => {
  const { room, staff } = cluster.course;
  const setId = await room.draft();
  await survive(site, cluster.course, [], async ({ release }) => {
    await expectJobsInRedis();
    await redis.kill();
    await release();
    expect((await staff.post(`/problem-sets/${setId}/publish`)).status).toBe(202);
    await redis.start();
  });
  expect((await room.outcome(setId)).status).toBe('published');
  cluster.expectAllRunning();
});

test('while Redis is away, SIGTERM still drains, and a start says what is wrong', () =>
  survive(site, cluster.course, ['no reply'], async ({ release }) => {
    const { room, staff } = cluster.course;
    await redis.kill();
    // This leaves an API with a job that it cannot hand over.
    await staff.ok('POST', `/problem-sets/${await room.draft()}/publish`);
    await cluster.stopInOrder(release);
    await expect(cluster.start(['worker-1'])).rejects.toThrow(/Cannot use Redis at 127\.0\.0\.1/);
    await redis.start();
    await cluster.start();
  }));
