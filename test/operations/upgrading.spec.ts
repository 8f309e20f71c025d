import { createHash, randomUUID } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { openProblem } from '#problems';
import { Classroom, ONE_SLIP, RIGHT } from '../support/classroom.js';
import { Client } from '../support/client.js';
import { Campus } from '../support/lms/campus.js';
import type { Result, User } from '../support/lms/model.js';
import { sharedCampus } from '../support/lms/shared-campus.js';
import { applyRegrade, previewRegrade } from '../support/regrades.js';
import { until } from '../support/until.js';
import { ALLOW_LOOPBACK, receivers } from '../support/webhook-receiver.js';
import { Sender } from '../support/webhook-sender.js';

const { site, startLms } = sharedCampus();
const { unregistered } = receivers();

const RELEASES = new URL('../releases/', import.meta.url);
const migration = (name: string) =>
  readFileSync(new URL(`../../prisma/migrations/${name}/migration.sql`, import.meta.url), 'utf8');

/** Makes a database that is as the release left it. */
async function restore(database: string, tables: Record<string, Record<string, string>[]>) {
  await site.sql(`CREATE DATABASE ${database}`);
  const client = await site.connect(database);
  try {
    const [{ columns }] = await site.sql(`
      SELECT string_agg(attname || ' ' || format_type(atttypid, atttypmod), ', ' ORDER BY attnum) AS columns
      FROM pg_attribute WHERE attrelid = '_prisma_migrations'::regclass AND attnum > 0`);
    await client.query(`CREATE TABLE _prisma_migrations (${columns})`);
    for (const { migration_name: name, checksum } of tables._prisma_migrations) {
      // A released migration is never edited.
      expect(createHash('sha256').update(migration(name)).digest('hex')).toBe(checksum);
      await client.query(migration(name));
    }
    await client.query('SET session_replication_role = replica');
    for (const [table, rows] of Object.entries(tables)) {
      await client.query(
        `INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1)`,
        [JSON.stringify(rows)],
      );
    }
  } finally {
    await client.end();
  }
}

/** Serves a recording, with a new Moodle at each address of the one that it was made with. */
async function open(file: string, database: string, alter?: (tables) => void) {
  const text = readFileSync(new URL(file, RELEASES), 'utf8');
  const moodle = await startLms('moodle');
  const { lms } = JSON.parse(text);
  const recording = JSON.parse(lms ? text.replaceAll(lms.url, moodle.url) : text);
  alter?.(recording.tables);
  await restore(database, recording.tables);
  const server = await site.serve({
    DATABASE_URL: site.databaseUrl(database),
    STEPMARK_SECRET_KEY: recording.secretKey ?? '',
    ...ALLOW_LOOPBACK,
  });
  return { ...recording, server, moodle };
}

const files = readdirSync(RELEASES)
  .filter((file) => file.endsWith('.json'))
  .sort();

/** These have the first graders, and credentials that do not name their source. */
const earlyFiles = files.slice(0, 2);

/** A recorded reply, with each variant's prompt, conventions and example in today's words. */
function inCurrentWords(body) {
  return JSON.parse(JSON.stringify(body), (_key, value) => {
    if (!value?.sheet || !value.problem) return value;
    const { prompt, conventions, example } = openProblem(value.problem).sheet;
    return { ...value, sheet: { ...value.sheet, prompt, conventions, example } };
  });
}

test.each(files)('what the release of %s stored opens whole, and work goes on', async (file) => {
  const { server, replies, account, webhook } = await open(file, `release_${parseInt(file)}`);
  for (const { token, path, body } of replies) {
    expect({ path, body: await new Client(server.url, token).ok('GET', path) }).toMatchObject({
      path,
      body: inCurrentWords(body),
    });
  }

  const { token, body } = replies.find(({ path }) => path.endsWith('/variants'));
  const student = new Client(server.url, token);
  const { id, problemSetId } = body.items[0];
  expect(await student.ok('POST', `/variants/${id}/submissions`, ONE_SLIP)).toMatchObject({
    attempt: 4,
  });
  expect(await student.ok('GET', `/variants/${id}`)).toMatchObject({ score: 1, attemptsLeft: 0 });
  expect((await server.administrator.post(`/problem-sets/${problemSetId}/unpublish`)).status).toBe(
    409,
  );

  // The first release had neither passwords nor secrets.
  if (!account) return;
  expect((await new Client(server.url).post('/session', account)).status).toBe(201);
  const receiver = await unregistered(await Classroom.open(server.administrator));
  await server.administrator.ok('PATCH', webhook.path, { url: receiver.url, enabled: true });
  await until(
    'the stored events',
    async () => (await server.administrator.ok('GET', webhook.path)).pending === 0,
  );
  await server.administrator.ok('DELETE', webhook.path);
  receiver.secret = webhook.secret;
  // The event of the answer above, since the recorded ones expire.
  expect(receiver.events()).toContainEqual(
    expect.objectContaining({
      type: 'submission.graded',
      data: expect.objectContaining({ attempt: 4 }),
    }),
  );
});

test.each(earlyFiles)(
  'the sets of the release of %s keep their marking and grades',
  async (file) => {
    const database = `marked_${parseInt(file)}`;
    const { server, tables } = await open(file, database);
    const { administrator } = server;
    const graded = tables.submissions.filter(({ grade }) => grade !== null);
    const scores = (rows) => Object.fromEntries(rows.map(({ id, score }) => [id, score]));
    for (const table of ['submissions', 'variants']) {
      const stored = await site.sql(`SELECT id, score FROM ${table}`, [], database);
      expect(scores(stored)).toMatchObject(
        scores(tables[table].filter((row) => row.score !== undefined)),
      );
    }

    let olderGrades = 0;
    for (const { id } of tables.problem_sets) {
      const set = await administrator.ok('GET', `/problem-sets/${id}`);
      expect(set).toMatchObject({ marking: 'cells', newNumbersAfter: null });
      olderGrades += set.olderGrades;
      if (set.olderGrades === 0) continue;
      await applyRegrade(administrator, await previewRegrade(administrator, id, {}), false);
      expect(await administrator.ok('GET', `/problem-sets/${id}`)).toMatchObject({
        marking: 'cells',
        olderGrades: 0,
      });
    }
    expect(olderGrades).toBeGreaterThan(0);
    expect(olderGrades).toBe(graded.length);
  },
);

// The first release had no LMS.
test.each(files.slice(1))('an LMS that the release of %s linked stays linked', async (file) => {
  const { server, moodle, lms } = await open(file, `linked_${parseInt(file)}`);
  const { administrator } = server;
  const oldAddress = new URL(lms.tool.launchUrl).origin;
  const { tool, course, column } = JSON.parse(
    JSON.stringify(lms).replaceAll(`${oldAddress}/`, `${server.url}/`),
  );
  const results = new Map<string, Result>(column.results);
  moodle.tool = tool;
  moodle.courses.push({ ...course, columns: [{ ...column, results }] });
  const [graded, waiting] = course.users.filter(({ role }) => role === 'student');
  const arrives = ({ sub }: User) => until('a score', () => results.get(sub)?.score === 10);
  expect([...results].map(([sub, { score }]) => [sub, score])).toEqual([[graded.sub, 8.33]]);

  await administrator.ok('PATCH', lms.platform, { enabled: true });
  await arrives(waiting);
  const student = await new Campus(administrator, moodle).enter({
    course: moodle.courses[0],
    user: graded,
    link: course.links[0],
  });
  expect(student.id).toBe(lms.studentId);
  await student.submit(lms.variantId, RIGHT);
  await arrives(graded);

  const sender = new Sender({ id: lms.courseId, administrator }, lms.inbox);
  expect((await sender.send('student.dropped', { studentNumber: '007' })).status).toBe(200);
});

/**
 * A recording has only the hashes of its sessions. This gives each a secret and moves all times up to
 * now, and adds what the release stored when its instructors issued tokens and links.
 */
function withKnownSecrets(tables): Record<string, string> {
  const secrets = {};
  const hashOf = (name: string) =>
    createHash('sha256')
      .update((secrets[name] = randomUUID()))
      .digest('hex');
  const member = (name: string) => tables.members.find((one) => one.name.startsWith(name));
  const now = new Date().toISOString();
  for (const token of tables.tokens.filter(({ kind }) => kind === 'session')) {
    const role = tables.members.find(({ id }) => id === token.member_id)?.role;
    const life = Date.parse(`${token.expires_at}Z`) - Date.parse(`${token.created_at}Z`);
    token.hash = hashOf(role ? `LMS ${role} session` : 'account session');
    Object.assign(token, { created_at: now, expires_at: new Date(Date.now() + life) });
  }

  const instructor = member('Member 0');
  const add = (given: object) => {
    const row = { ...instructor, id: randomUUID(), email: `${randomUUID()}@example.edu`, ...given };
    tables.members.push(row);
    return row;
  };
  const issue = (name: string, maker, holder, purpose?: string) => {
    const row = { hash: hashOf(name), member_id: holder.id, created_at: now };
    if (purpose) tables.links.push({ ...row, purpose });
    else tables.tokens.push({ ...row, id: randomUUID(), kind: 'member' });
    const action =
      { invitation: 'invitation.issued', student: 'sign_in_links.issued' }[purpose] ??
      'token.issued';
    const entry = { course_id: maker.course_id, actor_id: maker.id, actor_name: maker.name };
    tables.audit_entries.push({
      ...entry,
      id: randomUUID(),
      action,
      subject_id: holder.id,
      at: now,
    });
  };
  const former = add({ name: 'Former', dropped_at: now });
  issue('staff token', instructor, add({ name: 'Colleague 1' }));
  issue('invitation', instructor, add({ name: 'Colleague 2' }), 'invitation');
  issue('staff token by a former instructor', former, add({ name: 'Colleague 3' }));
  issue('student token by a former instructor', former, member('Member 2'));
  issue('student link', instructor, member('Member 2'), 'student');
  const account = { id: randomUUID(), kind: 'account', account_id: tables.accounts[0].id };
  tables.tokens.push({ ...account, hash: hashOf('account token'), created_at: now });
  return secrets;
}

test.each(earlyFiles.slice(1))(
  'the credentials of the release of %s work, and end with their sources',
  async (file) => {
    let secrets: Record<string, string>;
    const { server, tables, lms, account } = await open(
      file,
      `credentials_${parseInt(file)}`,
      (stored) => {
        stored.lti_platforms[0].is_enabled = true;
        secrets = withKnownSecrets(stored);
      },
    );
    const { url, administrator } = server;
    const newlyEnded = async () => {
      const ended = [];
      for (const [name, token] of Object.entries(secrets)) {
        const asToken = await new Client(url, token).get('/me');
        const asLink = await new Client(url).post('/links/inspect', { token });
        if (asToken.status === 200 || asLink.status === 200) continue;
        ended.push(name);
        delete secrets[name];
      }
      return ended.sort();
    };
    expect(await newlyEnded()).toEqual(['staff token by a former instructor']);
    expect(await administrator.all('/accounts')).toMatchObject([{ emailProven: true }]);

    const { id, course_id: courseId } = tables.members.find(({ name }) => name === 'Member 0');
    await administrator.ok('PATCH', `/courses/${courseId}/members/${id}`, { dropped: true });
    expect(await newlyEnded()).toEqual(['invitation', 'staff token']);
    await administrator.ok('PATCH', lms.platform, { enabled: false });
    expect(await newlyEnded()).toEqual(['LMS instructor session', 'LMS student session']);
    const change = { current: account.password, password: 'another password' };
    await new Client(url, secrets['account session']).ok('PUT', '/me/password', change);
    expect(await newlyEnded()).toEqual(['account token']);
  },
);

test('a publish and a regrade that were under way at the upgrade go on to their end', async () => {
  const { server, tables } = await open(files[1], 'under_way', ({ problem_sets, regrades }) => {
    problem_sets[0].status = 'preparing';
    Object.assign(regrades[0], { status: 'applying', applied_at: null });
  });
  const [{ id, set_id: setId }] = tables.regrades;
  const reached = (path: string, status: string) =>
    until(status, async () => {
      const now = await server.administrator.ok('GET', `/problem-sets/${path}`);
      return now.status === status && now;
    });
  const { progress } = await reached(tables.problem_sets[0].id, 'published');
  expect(progress.done).toBeGreaterThan(0);
  expect(progress.done).toBe(progress.total);
  // It had reached its last student, so no answer is counted again.
  expect(await reached(`${setId}/regrades/${id}`, 'applied')).toMatchObject({
    progress: { done: 4 },
    changed: 2,
  });
});
