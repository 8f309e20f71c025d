import { afterAll, expect, test } from '@jest/globals';
import type { Gradebook } from '#grading';
import { ONE_SLIP, RIGHT, table } from '../support/classroom.js';
import { Campus, LOOPBACK_ALLOWED } from '../support/lms/campus.js';
import { Lms } from '../support/lms/lms.js';
import { MODES } from '../support/lms/model.js';
import { Site } from '../support/site.js';
import { until } from '../support/until.js';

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

test(`${STUDENTS} grades arrive though half the calls fail and the worker is killed`, async () => {
  // The first server only lends its Postgres, and another database there has the worker under test alone.
  await site.serve();
  await site.sql('CREATE DATABASE apart');
  const settings = {
    ...LOOPBACK_ALLOWED,
    DATABASE_URL: site.databaseUrl('apart'),
    STEPMARK_SECRET_KEY: 'k'.repeat(44),
  };
  const { administrator } = await site.run(['api', '--port', '0'], settings).ready();
  const worker = await site.run(['worker'], settings).ready();

  // One course, with a section in Canvas and another in Moodle.
  for (const mode of MODES) started.push(await Lms.start(mode));
  const canvas = await (await Campus.connect(administrator, started[0])).linked();
  const moodle = await Campus.connect(administrator, started[1]);
  const { room } = canvas;
  await moodle.linkByCode(room);
  const setId = await room.published();
  const people: (Awaited<ReturnType<Campus['student']>> & { campus: Campus })[] = [];
  for (const campus of [canvas, moodle]) {
    const link = await campus.deepLink(setId);
    await inBatches(Array.from({ length: STUDENTS / 2 }), async () =>
      people.push({ campus, ...(await campus.student(link, setId)) }),
    );
  }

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
    canvas.course.columns[0].results.size + moodle.course.columns[0].results.size;
  const killing = until('some grades', () => arrived() >= 50).then(() => worker.stop('SIGKILL'));
  await inBatches(people, ({ student, variantId }, index) =>
    student.submit(variantId, index % 2 ? ONE_SLIP : table(3, 9, 22)),
  );
  await killing;
  expect(arrived()).toBeLessThan(STUDENTS);

  // The new worker also finds that the key is due for rotation, and goes on signing with it.
  await site.sql(`UPDATE lti_keys SET active_at = active_at - interval '91 days'`, [], 'apart');
  await site.run(['worker'], settings).ready();
  await inBatches(people, async ({ student, variantId }, index) => {
    if (index % 3 === 0) await student.submit(variantId, RIGHT);
    const override = { score: index / 1000, reason: 'Seen again' };
    if (index % 7 === 0) await administrator.ok('PUT', `/variants/${variantId}/override`, override);
  });
  // The leases that the dead worker held would otherwise take half a minute to run out.
  const stale = `UPDATE lti_scores SET leased_until = NULL WHERE leased_until IS NOT NULL AND stamped_at < now() AT TIME ZONE 'UTC' - interval '5 seconds'`;
  const delivered = `SELECT FROM lti_scores s JOIN lti_routes r USING (assignment_id, enrolment_id)
    JOIN set_grades g USING (set_id, student_id) WHERE s.status = 'sent' AND s.version = g.version`;
  const database = await site.connect('apart');
  await until('every grade', async () => {
    await new Promise((resolve) => setTimeout(resolve, 250));
    await database.query(stale);
    return (await database.query(delivered)).rowCount === STUDENTS;
  }).finally(() => database.end());

  const { students } = await administrator.ok<Gradebook>('GET', `/courses/${room.id}/gradebook`);
  const inLms = people.map(({ campus, student, user }) => [
    student.id,
    campus.course.columns[0].results.get(user.sub)?.score,
  ]);
  expect(Object.fromEntries(inLms)).toEqual(
    Object.fromEntries(students.map(({ id, points }) => [id, points])),
  );
  expect(await administrator.all('/lms/keys')).toMatchObject([
    { status: 'next' },
    { status: 'signing' },
  ]);
  expect(new Set(inLms.map(([, score]) => score)).size).toBeGreaterThan(50);
}, 400_000);
