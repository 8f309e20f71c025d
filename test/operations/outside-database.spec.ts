import { createHash } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { Classroom, RIGHT, homework } from '../support/classroom.js';
import { untilBlocked } from '../support/locks.js';
import { sharedServer } from '../support/shared-server.js';
import { Site } from '../support/site.js';
import { until } from '../support/until.js';

// This server only lends its Postgres. Each test has an empty database there.
const { site } = sharedServer({}, new Site());

const PRISMA_LOCK = 72707369;
const MIGRATIONS = new URL('../../prisma/migrations/', import.meta.url);

async function emptyDatabase(name: string, options = '') {
  await site.sql(`CREATE DATABASE ${name} ${options}`);
  const settings = { DATABASE_URL: site.databaseUrl(name) };
  return {
    api: () => site.run(['api', '--port', '0'], settings),
    worker: () => site.run(['worker'], settings),
    sql: (text: string) => site.sql(text, [], name),
  };
}

async function shut(name: string): Promise<void> {
  await site.sql(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  await site.sql(
    'SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = $1',
    [name],
  );
}

test("two APIs and two workers that start together migrate once, into Prisma's own ledger", async () => {
  const database = await emptyDatabase('together');
  // Holding the lock until all four want it makes them truly simultaneous.
  const gate = await site.connect('together');
  await gate.query(`SELECT pg_advisory_lock(${PRISMA_LOCK})`);
  const started = [database.api(), database.api(), database.worker(), database.worker()];
  await untilBlocked(site, started.length).finally(() => gate.end());
  const [api] = await Promise.all(started.map((each) => each.ready()));

  const folders = readdirSync(MIGRATIONS)
    .filter((name) => /^\d/.test(name))
    .sort();
  expect(
    await database.sql(
      'SELECT migration_name AS name, checksum FROM _prisma_migrations ORDER BY 1',
    ),
  ).toEqual(
    folders.map((name) => ({
      name,
      checksum: createHash('sha256')
        .update(readFileSync(new URL(`${name}/migration.sql`, MIGRATIONS)))
        .digest('hex'),
    })),
  );
  const { student, variantId } = await homework(api.administrator);
  expect((await student.submit(variantId, RIGHT)).body.grade?.score).toBe(1);
  expect(await Promise.all(started.map((each) => each.stop()))).toEqual([0, 0, 0, 0]);
});

test('a process that waits for its turn to migrate can still be stopped', async () => {
  const database = await emptyDatabase('waiting');
  const gate = await site.connect('waiting');
  await gate.query(`SELECT pg_advisory_lock(${PRISMA_LOCK})`);
  const worker = database.worker();
  await untilBlocked(site);
  expect(await worker.stop().finally(() => gate.end())).toBe(0);
});

test('publishing waits for a worker, which recreates the job if the queue has lost it', async () => {
  const database = await emptyDatabase('lost_job');
  const api = await database.api().ready();
  const room = await Classroom.open(api.administrator);
  await room.addStudents(3);
  const setId = await room.draft();
  await api.administrator.ok('POST', `/problem-sets/${setId}/publish`);

  const lost = await until(
    'the job',
    async () => (await database.sql('DELETE FROM bullmq.job RETURNING data'))[0],
  );
  const [batch] = await database.sql('SELECT id FROM batches');
  expect(lost).toEqual({ data: { batchId: batch.id } });
  expect(await api.administrator.ok('GET', `/problem-sets/${setId}`)).toMatchObject({
    status: 'preparing',
  });

  const worker = await database.worker().ready();
  expect(await room.outcome(setId)).toMatchObject({ status: 'published', progress: { done: 3 } });
  await Promise.all([api.stop(), worker.stop()]);
});

test('while the database is away requests get 503, and afterwards all goes on', async () => {
  const database = await emptyDatabase('outage');
  const [api, worker] = await Promise.all([database.api().ready(), database.worker().ready()]);
  const { room, student, variantId } = await homework(api.administrator);

  await shut('outage');
  const reply = await student.refused(variantId, RIGHT);
  expect([reply.status, reply.headers.get('retry-after')]).toEqual([503, '5']);
  expect((await fetch(`${api.url}/health`)).status).toBe(503);

  await site.sql('ALTER DATABASE outage ALLOW_CONNECTIONS true');
  expect((await student.submit(variantId, RIGHT)).status).toBe(201);
  expect((await room.publish(await room.draft())).status).toBe('published');
  expect(await Promise.all([api.stop(), worker.stop()])).toEqual([0, 0]);
});

test('a worker that is refused pauses between tries, keeps its log short, and stops cleanly', async () => {
  const database = await emptyDatabase('refusing');
  const worker = await database.worker().ready();
  const refusals = () =>
    readFileSync(join(site.data, 'postgres.log'), 'utf8').split('"refusing" is not currently')
      .length - 1;

  const start = Date.now();
  await shut('refusing');
  await until('many tries', () => refusals() >= 60);
  // A slower machine only lowers these rates.
  const seconds = (Date.now() - start) / 1000;
  expect(refusals() / seconds).toBeLessThan(25);
  expect(await worker.stop()).toBe(0);
  expect(worker.output.split('\n').length / seconds).toBeLessThan(10);
});

test('connection_limit bounds the connections, and requests wait their turn', async () => {
  await site.sql('CREATE DATABASE limited');
  const serve = (limit: string) =>
    site.run(['api', '--port', '0'], {
      DATABASE_URL: `${site.databaseUrl('limited')}?connection_limit=${limit}`,
    });
  const api = await serve('2').ready();
  expect(await (await Classroom.open(api.administrator)).addStudents(40)).toHaveLength(40);
  const open = await site.sql(`SELECT FROM pg_stat_activity WHERE datname = 'limited'
    AND backend_type = 'client backend'`);
  // With two for the queue, and the heartbeat.
  expect(open.length).toBeLessThanOrEqual(5);
  await api.stop();

  const refused = serve('1');
  expect(await refused.exitStatus).toBe(2);
  expect(refused.output).toContain(
    'connection_limit in DATABASE_URL must be a whole number, 2 or more',
  );
});

test('a database that is not UTF8 is refused with the reason', async () => {
  const options = "TEMPLATE template0 ENCODING 'LATIN1' LOCALE_PROVIDER libc LOCALE 'C'";
  const api = (await emptyDatabase('latin', options)).api();
  expect(await api.exitStatus).toBe(1);
  expect(api.output).toBe('The database must be encoded in UTF8, not LATIN1.\n');
});
