import { execFileSync } from 'node:child_process';
import { HOMEWORK, STUDENTS, seconds } from './bulk.js';
import { ONE_TABLE, courseOf, enrol, submissionsOf, workOf } from './classes.js';
import { send } from './load.js';
import { percentile, report, within } from './measure.js';
import { THIS_CHECKOUT, withServer } from './server.js';

const SUBMISSIONS = 1_000_000;
const SAMPLES = 1000;

/** Two servers: one gets the large course and the submissions, and the other stays empty. */
export function scale() {
  return withServer(THIS_CHECKOUT, async (full) => {
    await full.published(await courseOf(full, 20_000), HOMEWORK);
    await withServer(THIS_CHECKOUT, async (empty) => {
      const requests = [await studentRequests(empty), await studentRequests(full)];
      await fill(full);
      await compare([empty, full], requests);
    });
  });
}

/** Each size is timed once, because the larger takes minutes. */
export function tenTimesTheClass() {
  return withServer(THIS_CHECKOUT, async (server) => {
    const rows = [];
    let perStudent;
    for (const students of [STUDENTS, 10 * STUDENTS]) {
      const course = await courseOf(server, students);
      const peaks = watchMemory(server);
      const time = await seconds(() => server.published(course, HOMEWORK));
      perStudent ??= time / students;
      const growth = within(1.2, time / students / perStudent, 2);
      rows.push([
        students,
        time.toFixed(1),
        growth,
        ...peaks().map((peak) => within(500, peak, 0)),
      ]);
    }
    report(
      'Publishing 10 problems',
      [
        'Students',
        'Seconds',
        'Time for each, relative',
        'Stepmark, MB',
        'Largest Postgres process, MB',
      ],
      rows,
    );
  });
}

/** Samples resident memory until the function that it returns is called for the peaks. */
function watchMemory({ pid, postgresPid }) {
  const peaks = [0, 0];
  const timer = setInterval(() => {
    for (const line of execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=']).toString().split('\n')) {
      const [own, parent, kB] = line.trim().split(/\s+/).map(Number);
      const side = own === pid ? 0 : parent === Number(postgresPid) ? 1 : undefined;
      if (side !== undefined) peaks[side] = Math.max(peaks[side], kB / 1024);
    }
  }, 500);
  return () => (clearInterval(timer), peaks);
}

/** What a student's browser asks for, in a small course of its own. */
async function studentRequests(server) {
  const course = await courseOf(server, 200);
  const students = await enrol(server, course);
  const set = await server.published(course, ONE_TABLE);
  const work = await workOf(server, students, set);
  const reading = (pathOf) => {
    let turn = 0;
    return () => {
      const index = turn++ % students.length;
      return { path: `/api/v1${pathOf(index)}`, token: students[index].token };
    };
  };
  const requests = {
    Submitting: submissionsOf(work),
    'Their sets': reading((index) => `${course}/members/${students[index].id}/work`),
    'A set': reading(() => set),
    'Its worksheets': reading(() => `${set}/variants`),
    'Their attempts': reading((index) => `/variants/${work[index].id}/submissions`),
    'Their reviews': reading(() => `${course}/reviews`),
  };
  for (const next of Object.values(requests))
    for (let turn = 0; turn < 200; turn++) await send(server.url, next());
  return requests;
}

/** Copies a real submission to the large course's variants by SQL, which takes a minute and not an hour. */
async function fill({ sql }) {
  await sql(`
    SET session_replication_role = replica;
    INSERT INTO submissions (id, variant_id, attempt, body, digest, fingerprint, grade, grader_version, score, received_at)
    SELECT gen_random_uuid(), v.id, attempt.number, s.body, s.digest, s.fingerprint, s.grade, s.grader_version, s.score, s.received_at
    FROM (SELECT id FROM variants WHERE attempts = 0) v, generate_series(1, 5) AS attempt (number), (SELECT * FROM submissions LIMIT 1) s
    LIMIT ${SUBMISSIONS}`);
  await sql('VACUUM ANALYZE');
  await sql('CHECKPOINT');
  const [{ count }] = await sql('SELECT count(*)::int FROM submissions');
  if (count < SUBMISSIONS) throw new Error(`Only ${count} submissions are stored.`);
}

/** One request at a time, to each server in turn. */
async function compare(servers, requests) {
  const rows = [];
  for (const name of Object.keys(requests[0])) {
    const times = [[], []];
    for (let sample = 0; sample < SAMPLES * 2; sample++) {
      const side = sample % 2;
      const start = performance.now();
      await send(servers[side].url, requests[side][name]());
      times[side].push(performance.now() - start);
    }
    const [empty, full] = times.map((list) => percentile(list, 0.5));
    rows.push([name, empty.toFixed(2), full.toFixed(2), within(1.5, full / empty, 2)]);
  }
  report(
    'Median milliseconds, without and with a million other submissions',
    ['Request', 'Without', 'With', 'Times'],
    rows,
  );
}
