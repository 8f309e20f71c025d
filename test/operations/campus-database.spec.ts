import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { CampusDatabase, expectHomeworkToWork } from '../support/campus-database.js';
import { ONE_SLIP } from '../support/classroom.js';
import { SharedSite } from '../support/shared-site.js';
import { until } from '../support/until.js';

const site = new SharedSite();
const SERVE = ['serve', '--port', '0'];
const BACKUP = join(site.folder, 'empty.backup');
const MIGRATION_LOCK = 72707369;
let migrated: CampusDatabase;

beforeAll(async () => {
  migrated = await CampusDatabase.create(site);
  await (await migrated.start(['worker']).ready()).stop();
  await migrated.run(['backup', BACKUP]);
});
afterAll(() => site.remove());

test("options in the URL, the role's own schema and its defaults change no result", async () => {
  const database = await CampusDatabase.create(site);
  const { name } = database;
  await database.sql(`CREATE SCHEMA AUTHORIZATION ${name};
    ALTER ROLE ${name} SET DateStyle = 'SQL, DMY'; ALTER ROLE ${name} SET TimeZone = 'Asia/Tokyo';
    ALTER ROLE ${name} SET default_transaction_isolation = serializable;
    ALTER ROLE ${name} SET bytea_output = escape; ALTER ROLE ${name} SET temp_file_limit = 0`);
  const options = encodeURIComponent('-c application_name=from_options -c extra_float_digits=-14');
  const url = `${database.url}?options=${options}`;
  const before = Date.now();
  const server = await database.start(SERVE, url).ready();
  const { student, variantId, submission } = await expectHomeworkToWork(server.administrator);

  expect(await student.all(`/variants/${variantId}/submissions`)).toMatchObject([submission]);
  expect(Date.parse(submission.receivedAt)).toBeGreaterThanOrEqual(before);
  expect(Date.parse(submission.receivedAt)).toBeLessThanOrEqual(Date.now());
  expect((await fetch(`${server.url}/health`)).status).toBe(200);
  expect(await database.sql(`SELECT FROM pg_tables WHERE schemaname = '${name}'`)).toEqual([]);
  // The options themselves still reach Postgres.
  const named = `SELECT FROM pg_stat_activity WHERE application_name = 'from_options'`;
  expect(await database.sql(named)).not.toEqual([]);
  expect(await server.stop()).toBe(0);
  expect(server.output).not.toContain('"level"');
});

test('a role that does not own the database is told what to ask for, and that is enough', async () => {
  const database = await CampusDatabase.create(site);
  await database.sql(`ALTER DATABASE ${database.name} OWNER TO stepmark`);
  const refusal = async (args: string[], cause: string) => {
    const { status, output } = await database.run(args);
    const [message, remedy, ...rest] = output.trim().split('\n');
    expect([status, message, rest]).toEqual([1, expect.stringContaining(cause), []]);
    return remedy;
  };
  await refusal(['restore', BACKUP], 'the schema public, where the role');
  await database.sql(await refusal(['worker'], 'the schema public, where the role'));
  await database.sql(await refusal(['worker'], 'The job queue needs the schema bullmq'));

  const server = await database.start(SERVE).ready();
  await expectHomeworkToWork(server.administrator);
  const made = await database.run(['backup', join(site.folder, 'granted.backup')]);
  expect(made).toMatchObject({ status: 0 });
  expect(await server.stop()).toBe(0);
});

test('a start, a backup and a restore say whom they wait for, and outlast the time limits', async () => {
  const limits = encodeURIComponent('-c statement_timeout=1500 -c lock_timeout=1500');
  const empty = await CampusDatabase.create(site);
  const [tableHolder, lockHolder] = [
    await site.connect(migrated.name),
    await site.connect(empty.name),
  ];
  await tableHolder.query('BEGIN; LOCK _prisma_migrations');
  const { rows } = await lockHolder.query(
    `SELECT pg_backend_pid() AS pid, pg_advisory_lock(${MIGRATION_LOCK})`,
  );
  const backup = migrated.start(['backup', `${BACKUP}2`], `${migrated.url}?options=${limits}`);
  const restore = empty.start(['restore', BACKUP], `${empty.url}?options=${limits}`);
  // Postgres grants a lock in the order of asking, so the restore finds the database empty.
  await until('the restore to wait', () => restore.output !== '');
  const worker = empty.start(['worker'], `${empty.url}?options=${limits}`);
  await until('the others to wait', () => backup.output !== '' && worker.output !== '');

  expect(backup.output).toContain('Waiting for a lock on _prisma_migrations.');
  for (const { output } of [restore, worker]) {
    expect(output).toContain('Waiting for the migration lock');
    expect(output).toContain(`pg_terminate_backend(${rows[0].pid})`);
  }
  await Promise.all([tableHolder.end(), lockHolder.end()]);
  expect([await backup.exitStatus, await restore.exitStatus]).toEqual([0, 0]);
  expect(await (await worker.ready()).stop()).toBe(0);
});

test('a database that turns read-only fails readiness until it takes writes again', async () => {
  const server = await migrated.start(SERVE).ready();
  const { student, variantId } = await expectHomeworkToWork(server.administrator);
  const health = async () => (await fetch(`${server.url}/health`)).json();
  const setReadOnly = (value: boolean) =>
    migrated
      .sql(`ALTER ROLE ${migrated.name} SET default_transaction_read_only = ${value}`)
      .then(() =>
        migrated.sql(`SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity
      WHERE usename = '${migrated.name}'`),
      );

  await setReadOnly(true);
  await until(
    'readiness to fail',
    async () => (await health()).detail === 'The database is read-only.',
  );
  expect((await student.refused(variantId, ONE_SLIP)).status).toBe(503);
  await setReadOnly(false);
  await until('readiness', async () => (await health()).status === 'ok');
  expect((await student.submit(variantId, ONE_SLIP)).status).toBe(201);
  await server.stop();
});

test("Compose publishes only the API's port, so it runs beside a Postgres on the host", () => {
  const compose = readFileSync(new URL('../../docker-compose.yml', import.meta.url), 'utf8');
  const published = [...compose.matchAll(/ports:\n((?: +- .*\n)+)/g)].map(([, list]) =>
    list.trim(),
  );
  expect(published).toEqual([expect.stringMatching(/^- \S+:3000$/)]);
});
