import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Site, isAlive } from '../support/site.js';
import type { StepmarkProcess } from '../support/stepmark-process.js';
import { ADMIN_TOKEN, Balancer, UNDER_LOAD } from './balancer.js';
import { Course } from './course.js';
import { freezePostgres, restartPostgres } from './postgres.js';
import { survive } from './survive.js';

// One data folder goes through every fault in turn, and nothing is cleaned up in between.
const site = new Site();
let server: StepmarkProcess;
let course: Course;

beforeAll(async () => {
  server = await site.serve(UNDER_LOAD);
  course = await Course.open(new Balancer(() => [server], ADMIN_TOKEN));
});
afterAll(async () => {
  await course?.receiver.close();
  await site.remove();
});

test('serve is killed and its database left running', () =>
  survive(site, course, ['no reply'], async ({ release }) => {
    await server.stop('SIGKILL');
    expect(isAlive(site.postgres?.pid ?? NaN)).toBe(true);
    // The held submission now commits, with nobody left to acknowledge it.
    await release();
    server = await site.serve(UNDER_LOAD);
  }));

test('serve is killed together with its database', () =>
  survive(site, course, ['no reply'], async () => {
    const signalPostgres = await freezePostgres(site);
    await server.stop('SIGKILL').finally(() => signalPostgres('SIGKILL'));
    server = await site.serve(UNDER_LOAD);
  }));

test('its database is shut down, then stopped at once, then killed, and it starts it each time', () =>
  survive(site, course, ['503 with Retry-After'], async ({ untilClientsMeet }) => {
    const port = site.postgres?.port;
    for (const ending of ['fast', 'immediate', 'killed'] as const) {
      await restartPostgres(site, ending);
      await untilClientsMeet('503 with Retry-After');
      expect(site.postgres?.port).toBe(port);
    }
  }));

test('its database hangs: requests under way and new ones get 503', () =>
  survive(site, course, ['503 with Retry-After'], async () => {
    const signalPostgres = await freezePostgres(site);
    try {
      // The first finds an open connection, on which it would wait for ever.
      for (const path of ['/courses', '/courses', '/health']) {
        const { status, headers } = await course.staff.get(path);
        expect([status, headers.get('retry-after')]).toEqual([503, '5']);
      }
      expect((await course.staff.get('/health/live')).status).toBe(200);
      expect(server.output).toContain('The database has stopped answering.');
    } finally {
      signalPostgres('SIGCONT');
    }
  }));

test('a database left behind frozen is replaced too', async () => {
  const signalPostgres = await freezePostgres(site);
  try {
    await server.stop('SIGKILL');
    server = await site.serve(UNDER_LOAD);
  } catch (error) {
    signalPostgres('SIGCONT');
    throw error;
  }
  await course.expectNothingLost();
});

test('a database that cannot be started again ends the service, with the reason', async () => {
  appendFileSync(join(site.data, 'postgres', 'postgresql.conf'), 'no_such_setting = 1\n');
  process.kill(site.postgres?.pid ?? NaN, 'SIGINT');
  expect(await server.exitStatus).toBe(1);
  expect(server.output).toMatch(/cannot be started again\.\n[^]*no_such_setting/);
  expect(server.output).not.toContain('Could not stop');
  expect(site.postgres).toBeUndefined();
});
