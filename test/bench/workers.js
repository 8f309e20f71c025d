import { HOMEWORK, RUNS, STUDENTS, regrade, seconds } from './bulk.js';
import { answerAll, courseOf, enrol } from './classes.js';
import { repeated, report, spread } from './measure.js';
import { THIS_CHECKOUT, withServer } from './server.js';

/** The server's own worker has one thread. The second is a `stepmark worker` on the same database. */
export function oneAndTwoWorkers() {
  const measure = async (server) => {
    const compared = async (name, time) => {
      const runs = await repeated(async () => [await time(), await server.withWorker(time)], RUNS);
      const [one, two] = [0, 1].map((side) => runs.map((run) => run[side]));
      const gains = runs.map(([slow, quick]) => slow / quick);
      return [name, spread(one), spread(two), spread(gains, { least: 1.1, digits: 2 })];
    };
    const course = await courseOf(server, STUDENTS);
    let set;
    const publishing = await compared('Publish', () =>
      seconds(async () => (set = await server.published(course, HOMEWORK))),
    );
    await answerAll(server, await enrol(server, course), set);
    const regrading = await compared('Regrade', async () => (await regrade(server, set)).both);
    report(
      `Seconds for ${STUDENTS} students and 10 problems: the median and the range`,
      ['', 'One worker', 'Two workers', 'Times as quick'],
      [publishing, regrading],
    );
  };
  return withServer(THIS_CHECKOUT, measure, { STEPMARK_WORKER_THREADS: '1' });
}
