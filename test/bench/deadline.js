import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import {
  ONE_TABLE,
  TEN_PROBLEMS,
  answerAll,
  courseOf,
  enrol,
  submissionsOf,
  workOf,
} from './classes.js';
import { latencies, throughput } from './load.js';
import { percentile, repeated, reportSpreads } from './measure.js';
import { THIS_CHECKOUT, withServer } from './server.js';

const STUDENTS = 2000;
const RUSH = { connections: 32, seconds: 2 };
const TURNS_IN_A_RUN = 2;
const PER_SECOND = 200;
const QUIET_MS = 4_000;
const CATCH_UP_MS = 120_000;

export function deadlineNight() {
  return withServer(THIS_CHECKOUT, async (server) => {
    const [durability] = await server.sql(
      `SELECT current_setting('fsync') || ', ' || current_setting('synchronous_commit') AS both`,
    );
    if (durability.both !== 'on, on') throw new Error('Commits must be durable.');
    const course = await courseOf(server, STUDENTS);
    const students = await enrol(server, course);
    const tonight = await server.published(course, ONE_TABLE);
    const work = await workOf(server, students, tonight);
    const next = submissionsOf(work);
    await againstTheFloor(server, next, submissionsOf(work));

    // From here on every answer changes its student's grade, as a first answer does.
    await server.call('PATCH', tonight, { scoring: 'last' });
    await byThemselves(server, next);
    await besideOtherWork(server, course, students, next);
  });
}

/** The two take turns, so that a slow spell of the machine falls on both. */
async function againstTheFloor({ url, databaseUrl }, next, nextForFloor) {
  const floor = fork(new URL('floor.js', import.meta.url), {
    env: { DATABASE_URL: databaseUrl },
    execArgv: [],
  });
  try {
    const [floorUrl] = await once(floor, 'message');
    const run = async () => {
      const rates = { bare: 0, ours: 0 };
      for (let turn = 0; turn < TURNS_IN_A_RUN; turn++) {
        rates.bare += (await throughput(floorUrl, nextForFloor, RUSH)) / TURNS_IN_A_RUN;
        rates.ours += (await throughput(url, next, RUSH)) / TURNS_IN_A_RUN;
      }
      return rates;
    };
    await run();
    const runs = await repeated(run);
    reportSpreads(`At ${RUSH.connections} connections, beside a bare insert`, [
      {
        name: 'Submissions a second',
        values: runs.map(({ ours }) => ours),
        bare: runs.map(({ bare }) => bare),
        times: { least: 0.9 },
        digits: 0,
      },
    ]);
  } finally {
    floor.disconnect();
  }
}

async function byThemselves({ url }, next) {
  const runs = await repeated(() =>
    latencies(url, next, { perSecond: PER_SECOND, until: (ms) => ms > QUIET_MS }),
  );
  reportSpreads(`${PER_SECOND} submissions a second, and nothing else`, submissionFigures(runs));
}

async function besideOtherWork(server, course, students, next) {
  const { url, call, reached, published } = server;
  const earlier = await published(course, { title: 'Last week', problems: TEN_PROBLEMS });
  await answerAll(server, students, earlier);
  const receiver = await receiverFor(server, course);
  try {
    const runs = await repeated(async (run) => {
      // Each regrade undoes the one before it, so that all change as many grades.
      const carriedCredit = run % 2 ? 1 : 0.5;
      const regrade = `${earlier}/regrades/${(await call('POST', `${earlier}/regrades`, { carriedCredit })).id}`;
      await reached(regrade, 'ready');
      let isOver = false;
      const background = Promise.all([
        published(course, { title: `Week ${run + 1}`, problems: TEN_PROBLEMS }),
        call('POST', `${regrade}/apply`, { neverLower: false }).then(() =>
          reached(regrade, 'applied'),
        ),
      ]).finally(() => (isOver = true));
      const [times] = await Promise.all([
        latencies(url, next, { perSecond: PER_SECOND, until: () => isOver }),
        background,
      ]);
      return { times, delays: await receiver.takeDelays() };
    });
    const delaysAt = (share) => runs.map(({ delays }) => percentile(delays, share) / 1000);
    reportSpreads(`${PER_SECOND} submissions a second, beside a publish, a regrade and webhooks`, [
      ...submissionFigures(runs.map(({ times }) => times)),
      { name: 'Deliveries', values: runs.map(({ delays }) => delays.length), digits: 0 },
      { name: 'Commit to receiver, median, s', values: delaysAt(0.5), digits: 2 },
      { name: 'Commit to receiver, p99, s', values: delaysAt(0.99), most: 5, digits: 2 },
    ]);
  } finally {
    receiver.close();
  }
}

function submissionFigures(runs) {
  const timesAt = (share) => runs.map((times) => percentile(times, share));
  return [
    { name: 'Submissions', values: runs.map(({ length }) => length), digits: 0 },
    { name: 'Submission, median, ms', values: timesAt(0.5) },
    { name: 'Submission, p99, ms', values: timesAt(0.99), most: 60 },
  ];
}

/**
 * An endpoint that takes every event of the course. An event's timestamp is written in the
 * transaction that commits it, so a delay that is counted from there is never too short.
 */
async function receiverFor({ call, sql }, course) {
  const delayOf = new Map();
  let taken = 0;
  const server = createServer(async (request, reply) => {
    const { timestamp } = await json(request);
    const id = request.headers['webhook-id'];
    if (!delayOf.has(id)) delayOf.set(id, Date.now() - Date.parse(timestamp));
    reply.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await call('POST', `${course}/webhooks`, { url: `http://127.0.0.1:${server.address().port}/` });

  /** Waits for every event that has been stored, and gives the delays since the last call, in ms. */
  async function takeDelays() {
    const [{ stored }] = await sql('SELECT count(*)::int AS stored FROM webhook_deliveries');
    for (const start = Date.now(); delayOf.size < stored; await delay(50)) {
      if (Date.now() - start > CATCH_UP_MS) {
        throw new Error(`Only ${delayOf.size} of ${stored} events arrived.`);
      }
    }
    const delays = [...delayOf.values()].slice(taken);
    taken = delayOf.size;
    return delays;
  }
  return { takeDelays, close: () => server.close().closeAllConnections() };
}
