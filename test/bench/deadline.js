import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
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
import { atLeast, percentile, report, within } from './measure.js';
import { THIS_CHECKOUT, withServer } from './server.js';

const STUDENTS = 2000;
const ROUNDS = 5;
const RUSH = { connections: 32, seconds: 4 };
const PER_SECOND = 200;
const QUIET_MS = 15_000;

export function deadlineNight() {
  return withServer(THIS_CHECKOUT, async (server) => {
    const [durability] = await server.sql(
      `SELECT current_setting('fsync') || ', ' || current_setting('synchronous_commit') AS both`,
    );
    if (durability.both !== 'on, on') throw new Error('Commits must be durable.');
    const course = await courseOf(server, STUDENTS);
    const students = await enrol(server, course);
    const work = await workOf(server, students, await server.published(course, ONE_TABLE));
    const next = submissionsOf(work);
    await againstTheFloor(server, next, submissionsOf(work));
    await atSteadyRate(server, course, students, next);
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
    const rounds = [];
    for (let round = 0; round <= ROUNDS; round++) {
      rounds.push([
        await throughput(floorUrl, nextForFloor, RUSH),
        await throughput(url, next, RUSH),
      ]);
    }
    const median = (figure) => percentile(rounds.slice(1).map(figure), 0.5);
    const rates = [0, 1].map((side) => median((round) => round[side]).toFixed(0));
    const share = atLeast(
      0.6,
      median(([bare, ours]) => ours / bare),
      2,
    );
    report(
      `Submissions a second at ${RUSH.connections} connections`,
      ['Floor', 'Stepmark', 'Share'],
      [[...rates, share]],
    );
  } finally {
    floor.disconnect();
  }
}

async function atSteadyRate(server, course, students, next) {
  const { url, call, reached, published } = server;
  const row = (name, times) => [
    name,
    times.length,
    percentile(times, 0.5).toFixed(1),
    within(100, percentile(times, 0.99)),
  ];
  const rows = [
    row(
      'Nothing else',
      await latencies(url, next, { perSecond: PER_SECOND, until: (ms) => ms > QUIET_MS }),
    ),
  ];

  const earlier = await published(course, { title: 'Last week', problems: TEN_PROBLEMS });
  await answerAll(server, students, earlier);
  const regrade = `${earlier}/regrades/${(await call('POST', `${earlier}/regrades`, { carriedCredit: 0.5 })).id}`;
  await reached(regrade, 'ready');
  let delivered = 0;
  const receiver = createServer((request, reply) =>
    request.resume().on('end', () => reply.end(void delivered++)),
  );
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  try {
    await call('POST', `${course}/webhooks`, {
      url: `http://127.0.0.1:${receiver.address().port}/`,
    });
    let isOver = false;
    const background = Promise.all([
      published(course, { title: 'Next week', problems: TEN_PROBLEMS }),
      call('POST', `${regrade}/apply`, { neverLower: false }).then(() =>
        reached(regrade, 'applied'),
      ),
    ]).finally(() => (isOver = true));
    const [times] = await Promise.all([
      latencies(url, next, { perSecond: PER_SECOND, until: () => isOver }),
      background,
    ]);
    rows.push(row(`A publish, a regrade and ${delivered} webhook deliveries`, times));
  } finally {
    receiver.close().closeAllConnections();
  }
  report(
    `Milliseconds for a submission, at ${PER_SECOND} a second`,
    ['Meanwhile', 'Sent', 'Median', 'p99'],
    rows,
  );
}
