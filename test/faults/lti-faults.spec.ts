import { setTimeout as delay } from 'node:timers/promises';
import { afterAll, expect, test } from '@jest/globals';
import type { Member, Variant } from '#courses';
import type { Gradebook } from '#grading';
import { Classroom, ONE_SLIP, Person, RIGHT, table } from '../support/classroom.js';
import { Campus } from '../support/lms/campus.js';
import { Lms } from '../support/lms/lms.js';
import { MODES } from '../support/lms/model.js';
import { Site } from '../support/site.js';
import { until } from '../support/until.js';
import { ALLOW_LOOPBACK } from '../support/webhook-receiver.js';

const STUDENTS = 500;
const site = new Site();
const started: Lms[] = [];
afterAll(async () => {
  await site.remove();
  for (const lms of started) lms.stop();
});

async function inBatches<Item>(
  items: Item[],
  work: (item: Item, index: number) => Promise<unknown>,
) {
  for (let from = 0; from < items.length; from += 10) {
    await Promise.all(items.slice(from, from + 10).map((item, index) => work(item, from + index)));
  }
}

/** Waits for a count to come to all the students, for as long as it keeps rising. */
async function reach(what: string, count: () => Promise<number>): Promise<void> {
  for (let done = 0; done < STUDENTS;) {
    done = await until(what, async () => {
      await delay(500);
      const now = await count();
      return now > done && now;
    });
  }
}

test(`${STUDENTS} grades arrive though half the calls fail and the worker is killed`, async () => {
  // The first server only lends its Postgres, and another database there has the worker under test alone.
  await site.serve();
  await site.sql('CREATE DATABASE apart');
  const settings = {
    ...ALLOW_LOOPBACK,
    DATABASE_URL: site.databaseUrl('apart'),
    STEPMARK_SECRET_KEY: 'k'.repeat(44),
  };
  const { administrator } = await site.run(['api', '--port', '0'], settings).ready();
  const worker = await site.run(['worker'], settings).ready();

  // One course, with a section in Canvas and another in Moodle.
  for (const mode of MODES) started.push(await Lms.start(mode));
  const room = await Classroom.open(administrator);
  const campuses: Campus[] = [];
  for (const lms of started) {
    const campus = await Campus.connect(administrator, lms);
    for (let count = 0; count < STUDENTS / 2; count++) {
      lms.enrol(campus.course, 'student', {
        name: `${lms.mode} ${count}`,
        email: `${lms.mode}${count}@example.edu`,
      });
    }
    await campus.linkByCode(room);
    campuses.push(campus);
  }
  const members = () =>
    administrator.all<Member>(`/courses/${room.id}/members?role=student&limit=1000`);
  await reach('the rosters', async () => (await members()).length);
  const setId = await room.published();
  for (const campus of campuses) await campus.enter({ link: await campus.deepLink(setId) });
  const variants = await administrator.all<Variant>(`/problem-sets/${setId}/variants?limit=1000`);
  const people: { student: Person; variantId: string }[] = [];
  await inBatches(variants, async ({ id: variantId, studentId }) => {
    const { token } = await administrator.ok<{ token: string }>(
      'POST',
      `/courses/${room.id}/members/${studentId}/tokens`,
    );
    people.push({ student: new Person(administrator.url, token, studentId), variantId });
  });
  const inLms = () =>
    campuses.flatMap(({ course: { users, columns } }) =>
      users.flatMap(({ sub, name }) => {
        const score = columns[0].results.get(sub)?.score;
        return score === undefined ? [] : [[name, score] as const];
      }),
    );

  // Of the failures, some come before the LMS has acted and some after.
  for (const lms of started) {
    let calls = 0;
    lms.interfere = async (_, serve) => {
      const turn = calls++ % 4;
      if (turn === 0) return { status: 503 };
      const reply = await serve();
      return turn === 1 ? { status: 502 } : reply;
    };
  }
  const arrived = () =>
    campuses.reduce((sum, { course }) => sum + course.columns[0].results.size, 0);
  const killing = until('some grades', () => arrived() >= 50).then(() => worker.stop('SIGKILL'));
  await inBatches(people, ({ student, variantId }, index) =>
    student.submit(variantId, index % 2 ? ONE_SLIP : table(3, 9, 22)),
  );
  await killing;
  await site.sql('UPDATE lti_scores SET leased_until = NULL', [], 'apart');
  expect(arrived()).toBeLessThan(STUDENTS);

  // The new worker also finds that the key is due for rotation, and goes on signing with it.
  await site.sql(`UPDATE lti_keys SET active_at = active_at - interval '91 days'`, [], 'apart');
  await site.run(['worker'], settings).ready();
  await inBatches(people, async ({ student, variantId }, index) => {
    if (index % 3 === 0) await student.submit(variantId, RIGHT);
    const override = { score: index / 1000, reason: 'Seen again' };
    if (index % 7 === 0) await administrator.ok('PUT', `/variants/${variantId}/override`, override);
  });
  const delivered = `SELECT FROM lti_scores s JOIN lti_routes r USING (assignment_id, enrolment_id)
    JOIN set_grades g USING (set_id, student_id) WHERE s.status = 'sent' AND s.version = g.version`;
  const database = await site.connect('apart');
  await reach('the grades', async () => (await database.query(delivered)).rows.length).finally(() =>
    database.end(),
  );

  const { students } = await administrator.ok<Gradebook>('GET', `/courses/${room.id}/gradebook`);
  expect(Object.fromEntries(inLms())).toEqual(
    Object.fromEntries(students.map(({ name, points }) => [name, points])),
  );
  expect(students).toHaveLength(STUDENTS);
  expect(await administrator.all('/lms/keys')).toMatchObject([
    { status: 'next' },
    { status: 'signing' },
  ]);
  expect(new Set(inLms().map(([, score]) => score)).size).toBeGreaterThan(50);
}, 600_000);
