import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import pg from 'pg';
import { CampusDatabase, expectHomeworkToWork } from '../support/campus-database.js';
import { ONE_SLIP } from '../support/classroom.js';
import { PgBouncer } from '../support/pgbouncer.js';
import { SharedSite } from '../support/shared-site.js';

const site = new SharedSite();
const poolers: PgBouncer[] = [];
const SERVE = ['serve', '--port', '0'];
/** The pooler then hands a connection on as its last client left it. */
const NO_RESET = { server_reset_query: '' };

afterAll(async () => {
  await site.remove();
  for (const pooler of poolers) await pooler.remove();
});

async function pooled(settings: Record<string, string | number>) {
  const database = await CampusDatabase.create(site);
  const pooler = new PgBouncer();
  poolers.push(pooler);
  const { url } = await pooler.start(database, { default_pool_size: 40, ...settings });
  const locks = () =>
    database.sql(`SELECT FROM pg_locks JOIN pg_database d ON d.oid = database
      WHERE locktype = 'advisory' AND datname = current_database()`);
  return { database, url, locks };
}

test('every command works in session mode, also on connections that others have used', async () => {
  const { database, url, locks } = await pooled({ pool_mode: 'session', ...NO_RESET });
  const server = await database.start(SERVE, url).ready();
  await expectHomeworkToWork(server.administrator);
  expect(await server.stop()).toBe(0);

  const [api, worker] = await Promise.all([
    database.start(['api', '--port', '0'], url).ready(),
    database.start(['worker'], url).ready(),
  ]);
  const { student, variantId } = await expectHomeworkToWork(api.administrator);
  expect((await student.submit(variantId, ONE_SLIP)).status).toBe(201);
  expect((await fetch(`${api.url}/health`)).status).toBe(200);
  const file = join(site.folder, 'pooled.backup');
  expect(await database.run(['backup', file], url)).toMatchObject({ status: 0 });
  expect(await Promise.all([api.stop(), worker.stop()])).toEqual([0, 0]);
  expect(server.output + api.output + worker.output).not.toContain('"level"');
  expect(await locks()).toEqual([]);

  const target = await pooled({ pool_mode: 'session', ...NO_RESET });
  expect(await target.database.run(['restore', file], target.url)).toMatchObject({ status: 0 });
  expect(await target.database.sql('SELECT FROM submissions')).toHaveLength(3);
  expect(await target.locks()).toEqual([]);

  // A command that fails does not leave the migration lock with the pooler either.
  const again = await target.database.run(['restore', file], target.url);
  expect(again).toEqual({ status: 1, output: expect.stringContaining('is not empty') });
  expect(await target.locks()).toEqual([]);
  await database.sql(`INSERT INTO _prisma_migrations VALUES ('', '', now(), '2099_later')`);
  const older = await database.run(['worker'], url);
  expect(older).toEqual({ status: 1, output: expect.stringContaining('a newer Stepmark') });
  expect(await locks()).toEqual([]);
});

const REFUSED = {
  status: 1,
  output: expect.stringMatching(/^The pooler at .* Set pool_mode=session .*\n$/),
};

test('every command refuses transaction mode, and leaves the database as it was', async () => {
  const source = await CampusDatabase.create(site);
  await (await source.start(['worker']).ready()).stop();
  const file = join(site.folder, 'direct.backup');
  await source.run(['backup', file]);

  const { database, url, locks } = await pooled({ pool_mode: 'transaction' });
  const commands = [SERVE, ['api'], ['worker'], ['backup', `${file}2`], ['restore', file]];
  const results = await Promise.all(commands.map((args) => database.run(args, url)));
  expect(results).toEqual(commands.map(() => REFUSED));
  expect(await database.sql(`SELECT FROM pg_tables WHERE tableowner = current_database()`)).toEqual(
    [],
  );
  expect(await locks()).toEqual([]);
});

test.each([
  { pool_mode: 'statement' },
  { pool_mode: 'transaction', default_pool_size: 1 },
  { pool_mode: 'transaction', server_round_robin: 1 },
])('a pooler that others keep busy is refused too: %j', async (settings) => {
  const { database, url } = await pooled(settings);
  const others = new pg.Pool({ connectionString: url });
  let isBusy = true;
  const load = [1, 2, 3].map(async () => {
    while (isBusy) await others.query('SELECT pg_sleep(0.005)');
  });
  const result = await database.run(['worker'], url);
  isBusy = false;
  await Promise.all(load);
  await others.end();
  expect(result).toEqual(REFUSED);
});

test('a start says what to change when the pooler refuses options, or has no connection free', async () => {
  const { database, url } = await pooled({ pool_mode: 'session', default_pool_size: 1 });
  expect(await database.run(['worker'], `${url}?options=-c%20jit%3Doff`)).toEqual({
    status: 1,
    output: expect.stringMatching(/unsupported startup parameter.*\n.*ALTER ROLE/),
  });
  const holder = new pg.Client(url);
  await holder.connect();
  await holder.query('SELECT');
  const result = await database.run(['backup', join(site.folder, 'never')], url);
  await holder.end();
  expect(result).toEqual({ status: 1, output: expect.stringContaining("pooler's pool_size") });
});
