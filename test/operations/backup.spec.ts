import { createHash, randomBytes } from 'node:crypto';
import { cpSync, existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { BrowserClient, PASSWORD } from '../support/browser-client.js';
import { Classroom, ONE_SLIP, Person, RIGHT, homework, table } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { sitExams } from '../support/exams.js';
import { untilBlocked } from '../support/locks.js';
import { draftsHandedIn, passTime } from '../support/quizzes.js';
import { Site } from '../support/site.js';
import type { StepmarkProcess } from '../support/stepmark-process.js';
import { until } from '../support/until.js';
import { ALLOW_LOOPBACK, Receiver } from '../support/webhook-receiver.js';

const SETTINGS = { ...ALLOW_LOOPBACK, STEPMARK_ADMIN_TOKEN: 'a'.repeat(32) };
const AWKWARD = 'Tab\there, \\N, a \\. and\r\n\\.\nΩ 😀';
const MIGRATIONS = new URL('../../prisma/migrations/', import.meta.url);

/** `site` holds the original, and its Postgres also stands for an outside one. */
const [site, second, third] = [new Site(), new Site(), new Site()];
const BACKUP = join(site.folder, 'first.backup');
let server: StepmarkProcess;
let work: Awaited<ReturnType<typeof homework>>;
let receiver: Receiver;
let email: string;
let exams: Awaited<ReturnType<typeof sitExams>>;
let original: Record<string, unknown>;

async function stepmark(args: string[], settings: Record<string, string> = {}) {
  const run = site.run(args, settings);
  return { status: await run.exitStatus, output: run.output };
}

/** An empty database, whose owner is no superuser. */
async function outside(name: string) {
  await site.sql(`CREATE ROLE ${name} LOGIN PASSWORD 'secret'`);
  await site.sql(`CREATE DATABASE ${name} OWNER ${name}`);
  await site.sql(`ALTER DATABASE ${name} SET DateStyle = 'SQL, DMY'`);
  await site.sql(`ALTER DATABASE ${name} SET extra_float_digits = -5`);
  const settings = {
    DATABASE_URL: `postgres://${name}:secret@127.0.0.1:${site.postgres?.port}/${name}`,
  };
  const data = join(site.folder, name);
  return {
    settings,
    key: join(data, 'secret.key'),
    run: (args: string[], more = {}) =>
      stepmark([...args, '--data', data], { ...settings, ...more }),
    sql: (text: string) => site.sql(text, [], name),
    tables: () => site.sql(`SELECT FROM pg_tables WHERE schemaname = 'public'`, [], name),
  };
}

/** A digest of every table, and the constraints, triggers and sequences. */
async function contents(of: Site, database?: string): Promise<Record<string, unknown>> {
  const client = await of.connect(database);
  const rows = async (text: string) => (await client.query(text)).rows;
  await client.query(`SET DateStyle = ISO; SET extra_float_digits = 3`);
  const found: Record<string, unknown> = {
    constraints: await rows(`SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint
      WHERE connamespace = 'public'::regnamespace ORDER BY 1`),
    triggers:
      await rows(`SELECT tgname, tgenabled FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid
      WHERE NOT tgisinternal AND relnamespace = 'public'::regnamespace ORDER BY 1`),
    sequences: await rows(`SELECT sequencename, last_value FROM pg_sequences
      WHERE schemaname = 'public' ORDER BY 1`),
  };
  for (const { tablename } of await rows(`SELECT * FROM pg_tables WHERE schemaname = 'public'`)) {
    found[tablename] = await rows(`SELECT md5(t::text) FROM ${tablename} t ORDER BY 1`);
  }
  await client.end();
  return found;
}

/** The backup with other content, and a checksum that is right for it. */
function rewritten(change: (content: string) => string): Buffer {
  const file = readFileSync(BACKUP);
  const start = file.indexOf('\n') + 1;
  const content = change(gunzipSync(file.subarray(start, -73)).toString('latin1'));
  const packed = gzipSync(Buffer.from(content, 'latin1'), { level: 1 });
  const body = Buffer.concat([file.subarray(0, start), packed]);
  const digest = createHash('sha256').update(body).digest('hex');
  return Buffer.concat([body, Buffer.from(`\nsha256 ${digest}\n`)]);
}

function saved(content: Buffer | string): string {
  const path = join(site.folder, randomBytes(4).toString('hex'));
  writeFileSync(path, content);
  return path;
}

beforeAll(async () => {
  server = await site.serve(SETTINGS);
  work = await homework(server.administrator, {
    carriedCredit: 1 / 3,
    instructions: 'Tab\tand\n$\\\\N$',
  });
  const { room, student, variantId } = work;
  exams = await sitExams(room, await room.add());
  receiver = new Receiver(room);
  await receiver.listen();
  await receiver.register();
  ({ email } = await room.invite('instructor'));
  const { body } = await student.submit(variantId, ONE_SLIP, 'key-1');
  await student.ok('POST', `/submissions/${body.id}/reviews`, { message: AWKWARD });
  await student.submit(variantId, table(3, 8, 20));
  await site.sql('UPDATE submissions SET body = $1 WHERE attempt = 2', [randomBytes(3_000_001)]);
  await site.sql(`SELECT setval('lti_grade_changes_id_seq', 41)`);
  await new Client(server.url).ok('GET', '/lti/jwks');
  await receiver.settled();

  original = await contents(site);
  const made = await stepmark(['backup', BACKUP, '--data', site.data]);
  expect(made).toEqual({ status: 0, output: expect.stringContaining('keep it private') });
});

afterAll(async () => {
  await receiver.close();
  for (const each of [third, second, site]) await each.remove();
});

test('data goes from a running embedded database to an outside one and back, and all of it works', async () => {
  expect(statSync(BACKUP).mode & 0o777).toBe(0o600);
  const between = await outside('midway');
  expect(await between.run(['restore', BACKUP])).toMatchObject({ status: 0 });
  expect(await contents(site, 'midway')).toEqual(original);
  expect(statSync(between.key).mode & 0o777).toBe(0o600);

  // This time the key is a setting, and the data folder has none.
  const file = join(site.folder, 'second.backup');
  const key = { STEPMARK_SECRET_KEY: readFileSync(between.key, 'utf8') };
  const made = await stepmark(['backup', file, '--data', third.data], {
    ...between.settings,
    ...key,
  });
  expect(made).toMatchObject({ status: 0 });
  expect(await stepmark(['restore', file, '--data', second.data])).toMatchObject({ status: 0 });
  expect(second.postgres).toBeUndefined();

  const restored = await second.serve(SETTINGS);
  // Each start replaces the link that creates the administrator.
  expect({ ...(await contents(second)), links: null }).toEqual({ ...original, links: null });
  await new BrowserClient(restored.url).ok('POST', '/session', { email, password: PASSWORD });
  const student = new Person(restored.url, work.student.token ?? '', work.student.id);
  expect((await student.submit(work.variantId, ONE_SLIP, 'key-1')).status).toBe(200);
  expect((await student.submit(work.variantId, RIGHT)).body).toMatchObject({
    attempt: 3,
    score: 1,
  });
  // Only calls that are signed with the secret from before count as events.
  await until('the webhook', () => receiver.events().some(({ data }) => data.points === 10));
  await passTime(second, exams.quizId, 606 * 60);
  await draftsHandedIn(second, exams.quizId);
  expect(await second.sql('SELECT score FROM submissions WHERE is_automatic')).toEqual([
    { score: 1 },
  ]);
  await restored.stop();
});

test('a stopped database is backed up, and so is a copy of a folder, not its original', async () => {
  const copied = await second.serve(SETTINGS);
  await second.sql('CHECKPOINT');
  cpSync(second.data, third.data, { recursive: true });
  await Classroom.open(copied.administrator);
  const file = join(site.folder, 'third.backup');
  expect(await stepmark(['backup', file, '--data', third.data])).toMatchObject({ status: 0 });
  expect(third.postgres).toBeUndefined();
  await copied.stop();

  const target = await outside('of_copy');
  await target.run(['restore', file]);
  expect(await target.sql('SELECT id FROM courses')).toEqual([{ id: work.room.id }]);
});

test('a backup is one snapshot, and one that is interrupted leaves no file', async () => {
  const source = await outside('busy');
  await source.run(['restore', BACKUP]);
  const holder = await site.connect('busy');
  const backUpWhile = async (name: string, act: (run: StepmarkProcess) => Promise<unknown>) => {
    await holder.query('BEGIN; LOCK variants');
    const run = site.run(['backup', join(site.folder, name)], source.settings);
    await untilBlocked(site);
    await act(run);
    await holder.query('COMMIT');
    return { status: await run.exitStatus, output: run.output };
  };
  const stopped = await backUpWhile('never', async (run) => void run.stop('SIGINT'));
  const made = await backUpWhile('busy.backup', () =>
    holder.query('UPDATE variants SET attempts = 9'),
  );
  await holder.end();
  expect(stopped).toEqual({ status: 1, output: expect.stringContaining('Interrupted') });
  expect(readdirSync(site.folder).filter((name) => name.startsWith('never'))).toEqual([]);

  // It was not told where the key is.
  expect(made).toEqual({ status: 0, output: expect.stringContaining('lacks the secret key') });
  const target = await outside('from_busy');
  const { output } = await target.run(['restore', join(site.folder, 'busy.backup')]);
  expect(output).toContain('does not hold the secret key');
  expect(await contents(site, 'from_busy')).toEqual(original);
});

test('a backup of an earlier schema is restored as it was, and then migrated', async () => {
  const [first, ...later] = readdirSync(MIGRATIONS).filter((name) => /^\d/.test(name));
  const { tables } = JSON.parse(
    readFileSync(new URL(`../releases/${first}.json`, import.meta.url), 'utf8'),
  );
  const old = await outside('earlier');
  await old.run(['restore', BACKUP]);
  await old.sql(`
    CREATE SCHEMA kept; ALTER TABLE _prisma_migrations SET SCHEMA kept; DROP SCHEMA public CASCADE;
    CREATE SCHEMA public; ALTER TABLE kept._prisma_migrations SET SCHEMA public;
    TRUNCATE _prisma_migrations; CREATE TABLE notes AS SELECT 'of the operator' AS note;
    ${readFileSync(new URL(`${first}/migration.sql`, MIGRATIONS), 'utf8')}`);
  const inserts = Object.entries(tables).map(
    ([name, rows]) => `INSERT INTO ${name}
      SELECT * FROM json_populate_recordset(NULL::${name}, $rows$${JSON.stringify(rows)}$rows$)`,
  );
  await old.sql(['SET session_replication_role = replica', ...inserts].join(';'));
  const file = join(site.folder, 'earlier.backup');
  await stepmark(['backup', file], { DATABASE_URL: site.databaseUrl('earlier') });

  const target = await outside('later');
  const output = expect.stringContaining("The table notes is not Stepmark's");
  expect(await target.run(['restore', file])).toEqual({ status: 0, output });
  expect(await target.sql('SELECT FROM _prisma_migrations')).toHaveLength(1 + later.length);
  expect(await target.sql('SELECT FROM submissions')).toHaveLength(tables.submissions.length);
  // A later migration works these out from the rows.
  expect(await target.sql('SELECT FROM set_grades WHERE points > 0')).not.toHaveLength(0);
});

test.each<[string, (file: Buffer) => Buffer | string]>([
  ['is empty', () => ''],
  ['is cut short', (file) => file.subarray(0, 10)],
  ['is cut short', (file) => file.subarray(0, file.length / 2)],
  ['its checksum is wrong', (file) => file.fill(file[999] ^ 1, 999, 1000)],
  ['copied as text', (file) => file.toString('latin1').replaceAll('\n', '\r\n')],
  ['is not a file that "stepmark backup" wrote', () => '-- PostgreSQL database dump\n'],
  ['unpack it first', (file) => gzipSync(file)],
  ['format 2, from a newer Stepmark', (file) => file.toString('latin1').replace('1\n', '2\n')],
  ['needs the migration 2099', () => rewritten((text) => text.replace('"20261221', '"20991221'))],
])('a file is refused before anything is made: %s', async (cause, damage) => {
  const data = join(site.folder, 'unmade');
  const reply = await stepmark(['restore', saved(damage(readFileSync(BACKUP))), '--data', data]);
  expect(reply).toEqual({ status: 2, output: expect.stringContaining(cause) });
  expect(existsSync(data)).toBe(false);
});

test('a restore that fails late, or is killed, leaves nothing that is served, and can be run again', async () => {
  const target = await outside('failing');
  const orphaned = rewritten((text) => text.replace(work.variantId, work.room.id));
  const failed = await target.run(['restore', saved(orphaned)]);
  expect(failed).toEqual({ status: 1, output: expect.stringContaining('foreign key') });
  const lacking = await target.run(['restore', saved(rewritten((text) => text.slice(0, -9)))]);
  expect(lacking).toEqual({ status: 2, output: expect.stringContaining('lacks part') });
  expect(await target.tables()).toEqual([]);
  expect(existsSync(target.key)).toBe(false);

  // Analysing the tables is among the last steps.
  const holder = await site.connect('failing');
  await holder.query('BEGIN; LOCK pg_statistic IN SHARE MODE');
  const killed = site.run(
    ['restore', BACKUP, '--data', join(site.folder, 'failing')],
    target.settings,
  );
  await untilBlocked(site);
  await killed.stop('SIGKILL');
  await holder.end();
  expect(await target.sql('SELECT FROM submissions')).toEqual([]);
  expect(await target.run(['worker'])).toEqual({
    status: 1,
    output: expect.stringContaining('cut_short'),
  });
  expect(await target.run(['restore', BACKUP])).toMatchObject({ status: 0 });
  expect(await contents(site, 'failing')).toEqual(original);
});

test('a restore keeps away from data and from another key', async () => {
  const target = await outside('taken');
  const otherKey = await target.run(['restore', BACKUP], { STEPMARK_SECRET_KEY: 'k'.repeat(32) });
  expect(otherKey).toEqual({ status: 2, output: expect.stringContaining('is not the key') });
  await target.sql('CREATE TABLE theirs (id int)');
  const notEmpty = await target.run(['restore', BACKUP]);
  expect(notEmpty).toEqual({ status: 1, output: expect.stringContaining('has the table theirs') });
  expect(await target.tables()).toHaveLength(1);
  const inUse = await stepmark(['restore', BACKUP, '--data', site.data]);
  expect(inUse).toEqual({ status: 1, output: expect.stringContaining('in use') });
});

test('a backup replaces a file only when told to, and needs a database', async () => {
  const file = saved('precious');
  const refusals: [string[], string][] = [
    [[file, '--data', site.data], 'add --overwrite'],
    [[site.folder, '--data', site.data, '--overwrite'], 'is a folder'],
    [[join(site.folder, 'no', 'file'), '--data', site.data], 'folder does not exist'],
    [[file, '--data', join(site.folder, 'unmade'), '--overwrite'], 'There is no database'],
    [['-'], 'must be a path'],
  ];
  for (const [args, cause] of refusals) {
    const output = expect.stringContaining(cause);
    expect(await stepmark(['backup', ...args])).toEqual({ status: 2, output });
  }
  expect(readFileSync(file, 'utf8')).toBe('precious');
  expect((await stepmark(['backup', file, '--data', site.data, '--overwrite'])).status).toBe(0);
  expect(readFileSync(file, 'latin1')).toMatch(/^Stepmark backup, format 1\n/);
  expect(statSync(file).mode & 0o777).toBe(0o600);
});
