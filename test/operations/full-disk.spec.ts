import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import pg from 'pg';
import { expectHomeworkToWork } from '../support/campus-database.js';
import { ONE_SLIP, table } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { SmallDiskSite } from '../support/small-disk-site.js';
import { until } from '../support/until.js';

const site = new SmallDiskSite();
const DATA = join(site.disk, 'data');
const serve = (data = DATA) => site.run(['serve', '--port', '0', '--data', data]);

beforeAll(() => site.mount());
afterAll(() => site.remove());

function databaseUrl(): string {
  const read = (name: string) => readFileSync(site.outside(`data/${name}`), 'utf8');
  const port = read('postgres/postmaster.pid').split('\n')[3];
  return `postgres://stepmark:${read('postgres.password')}@127.0.0.1:${port}/postgres`;
}

test('a full disk fails readiness, is named as the cause, and loses nothing', async () => {
  const server = await serve().ready();
  const worker = await site.run(['worker', '--port', '0'], { DATABASE_URL: databaseUrl() }).ready();
  const { student, variantId } = await expectHomeworkToWork(server.administrator);
  const path = `/variants/${variantId}/submissions`;
  const untilHealth = (status: number) =>
    Promise.all(
      [server, worker].map(({ url }) =>
        until(`readiness to be ${status}`, async () => {
          const reply = await fetch(`${url}/health`);
          return reply.status === status && reply.text();
        }),
      ),
    );
  await untilHealth(200);

  site.fill();
  for (const text of await untilHealth(503)) expect(text).toContain('disk is full');
  expect((await fetch(`${server.url}/health/live`)).status).toBe(200);
  await until('the cause in the log', () => server.output.includes('No space left on device'));
  // Answers still fit into the table's last page for a while.
  let stored = 1;
  const refused = await until('an answer to be refused', async () => {
    const reply = await student.submit(variantId, table(2, 7, 100 + stored));
    if (reply.status !== 201) return reply;
    stored++;
  });
  expect(refused.status).toBe(503);

  const here = site.run(['backup', join(site.disk, 'here.backup'), '--data', DATA]);
  const elsewhere = site.run(['backup', join(site.folder, 'there.backup'), '--data', DATA]);
  expect([await here.exitStatus, await elsewhere.exitStatus]).toEqual([1, 0]);
  expect(here.output).toMatch(/^Cannot write .*here.backup: .*no space left on device/);
  expect(readdirSync(site.outside('')).sort()).toEqual(['data', 'filler']);

  site.makeRoom();
  await untilHealth(200);
  expect((await student.submit(variantId, ONE_SLIP)).status).toBe(201);
  await worker.stop();

  // Without room for its write-ahead log, Postgres stops and cannot start again.
  const client = new pg.Client(databaseUrl()).on('error', () => undefined);
  await client.connect();
  site.fill();
  const useUpLog = `SELECT pg_logical_emit_message(true, '', repeat('x', 40000000))`;
  await expect(client.query(useUpLog)).rejects.toThrow();
  await client.end();
  await server.stop();
  site.fill();
  const restart = serve();
  const first = serve(join(site.disk, 'new'));
  for (const failed of [restart, first]) {
    expect(await failed.exitStatus).toBe(1);
    expect(failed.output).toContain('No space left on the disk of');
    expect(failed.output).not.toMatch(/^ +at /m);
  }

  site.makeRoom();
  const again = await serve().ready();
  expect(await new Client(again.url, student.token).all(path)).toHaveLength(stored + 1);
});
