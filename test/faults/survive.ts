import type { ServerResponse } from 'node:http';
import { expect, jest } from '@jest/globals';
import type pg from 'pg';
import type { Site } from '../support/site.js';
import { until } from '../support/until.js';
import type { Course } from './course.js';
import { Load, type Trouble } from './load.js';

// A fault test is many waits in a row, each of which gives up by itself.
jest.setTimeout(300_000);

/** The moment at which a fault is to land. */
export interface Moment {
  /** The `application_name` of the process that is doing each thing. */
  holders: Record<'submission' | 'publish', string>;
  /** Lets the work go on. It is called after the fault, if the fault has not. */
  release: () => Promise<void>;
  untilClientsMeet: (trouble: Trouble) => Promise<unknown>;
}

/**
 * Lets `fault` happen under load, with a submission, a publish, a regrade and a webhook call each
 * held halfway. Then checks that nothing was lost, and that clients met no trouble but `allowed`.
 */
export async function survive(
  site: Site,
  course: Course,
  allowed: Trouble[],
  fault: (moment: Moment) => Promise<unknown>,
): Promise<void> {
  const work = await course.prepareWork();
  const blockers: pg.Client[] = [];
  const load = new Load(course.submitting, course.staffRequests());
  let call: ServerResponse | undefined;
  const release = async () => {
    course.receiver.behave = () => 204;
    call?.destroy();
    await Promise.all(blockers.splice(0).map((client) => client.end()));
  };
  /** Locks a row until the release. Returns the id of the process that holds it. */
  const hold = async (table: string, id?: string) => {
    const blocker = await site.connect();
    blockers.push(blocker);
    await blocker.query('BEGIN');
    const sql = `SELECT pg_backend_pid() AS pid FROM ${table} WHERE id = $1 FOR UPDATE`;
    return (await blocker.query<{ pid: number }>(sql, [id])).rows[0].pid;
  };
  const progress = async () => {
    const before = course.submitting.map(({ acknowledged }) => acknowledged.length);
    await until('every student to get an answer in', () => {
      expect([...load.troubles].filter((met) => !allowed.includes(met as Trouble))).toEqual([]);
      return course.submitting.every(({ acknowledged }, at) => acknowledged.length > before[at]);
    });
  };

  try {
    await progress();
    // The last batch of each stores rows that refer to the last student.
    const lastStudent = await hold('members', course.studentIds.at(-1));
    await work.begin();
    const publish = await waiterFor(site, lastStudent, 'publish');
    await waiterFor(site, lastStudent, 'regrade');
    const variant = await hold('variants', course.submitting[0].variantId);
    const submission = await waiterFor(site, variant, 'submission');
    course.receiver.behave = (response) => (call ? 204 : void (call = response));
    await until('a webhook call', () => call);

    await fault({
      holders: { submission, publish },
      release,
      untilClientsMeet: (trouble) => until(trouble, () => load.troubles.has(trouble)),
    });
    await release();
    await progress();
    await load.end();
  } finally {
    load.abandon();
    await release();
  }
  expect(allowed).toEqual(expect.arrayContaining([...load.troubles]));
  await work.expectFinished();
  await course.expectNothingLost();
}

/** The name of the process whose work has come to wait for the lock that `pid` holds. */
function waiterFor(site: Site, pid: number, work: string): Promise<string> {
  return until(`the ${work} to reach its lock`, async () => {
    const [waiter] = await site.sql<{ name: string }>(
      `SELECT application_name AS name FROM pg_stat_activity a
       WHERE $1 = ANY(pg_blocking_pids(pid)) AND $2 = EXISTS (
         SELECT FROM pg_locks WHERE pid = a.pid AND relation = 'regrade_moves'::regclass)`,
      [pid, work === 'regrade'],
    );
    return waiter?.name;
  });
}
