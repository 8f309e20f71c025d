import { expect, test } from '@jest/globals';
import { Classroom, ONE_SLIP, RIGHT } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { sharedServer } from '../support/shared-server.js';
import { until } from '../support/until.js';

// This server only lends its Postgres, so that each process of the test can end and report its reads.
const { site } = sharedServer();

const DATABASE = 'counted';
const STUDENTS = 2000;
const ANSWERS = 60;
const TABLES = ['members', 'set_grades', 'submissions', 'variants'];
const ADD_GRADES = `INSERT INTO set_grades (set_id, student_id, possible, version)
  SELECT $1, unnest($2::uuid[]), 0, 0 ON CONFLICT DO NOTHING`;

const sql = (text: string, values: unknown[] = []) => site.sql(text, values, DATABASE);

/** A connection reports what it read when it ends. */
const untilAllEnded = () =>
  until('the connections to end', async () => {
    const open = await site.sql('SELECT FROM pg_stat_activity WHERE datname = $1', [DATABASE]);
    return open.length === 0;
  });

test("a student's requests read no classmate's rows, while Postgres has no statistics of the set", async () => {
  await site.sql(`CREATE DATABASE ${DATABASE}`);
  const settings = { DATABASE_URL: site.databaseUrl(DATABASE) };
  const server = await site.serve(settings);
  for (const table of TABLES) await sql(`ALTER TABLE ${table} SET (autovacuum_enabled = false)`);
  const room = await Classroom.open(server.administrator);
  const student = await room.add();
  const roster = Array.from({ length: STUDENTS }, (_, n) => `Student ${n},s${n}@example.edu`);
  await server.administrator.ok(
    'POST',
    `/courses/${room.id}/roster`,
    ['Name,Email', ...roster].join('\n'),
  );
  const setId = await room.published();
  const { id: variantId } = await student.firstVariant(setId);
  const classmates = (await sql('SELECT id FROM members')).map(({ id }) => id);
  await server.stop();
  await untilAllEnded();
  await sql('SELECT pg_stat_reset()');

  const api = await site.run(['api', '--port', '0'], settings).ready();
  const client = new Client(api.url, student.token);
  const pages = [
    `/courses/${room.id}/problem-sets`,
    `/problem-sets/${setId}`,
    `/problem-sets/${setId}/variants`,
    `/variants/${variantId}`,
    `/variants/${variantId}/submissions`,
  ];
  for (let sent = 0; sent < ANSWERS; sent++) {
    const reply = await client.post(
      `/variants/${variantId}/submissions`,
      sent % 2 ? RIGHT : ONE_SLIP,
    );
    expect(reply.status).toBe(201);
    await client.ok('PUT', `/variants/${variantId}/draft`, RIGHT);
    for (const path of pages) await client.ok('GET', path);
    // The class's grades arrive after the statements were planned.
    if (sent === 0) await sql(ADD_GRADES, [setId, classmates]);
  }
  await api.stop();
  await untilAllEnded();

  const read = await sql(
    `SELECT relname AS "table", (seq_tup_read + idx_tup_fetch)::int / $2 AS "perAnswer"
     FROM pg_stat_user_tables WHERE relname = ANY($1) AND schemaname = 'public'`,
    [TABLES, ANSWERS],
  );
  expect(read.find(({ table }) => table === 'variants')?.perAnswer).toBeGreaterThan(0);
  expect(read.filter(({ perAnswer }) => perAnswer > STUDENTS / 10)).toEqual([]);
});
