import { HOMEWORK, RUNS, STUDENTS, regrade, seconds } from './bulk.js';
import { answerAll, courseOf, enrol } from './classes.js';
import { repeated, report, spread } from './measure.js';
import { THIS_CHECKOUT, withServer } from './server.js';

/**
 * The server's own worker has one thread. The second is a `stepmark worker` on the same database.
 * It stays for all its runs, so that on each side only the first run has a worker to warm up.
 */
export function oneAndTwoWorkers() {
  const measure = async (server) => {
    const course = await courseOf(server, STUDENTS);
    let set;
    const publishes = () =>
      repeated(() => seconds(async () => (set = await server.published(course, HOMEWORK))), RUNS);
    const publishedByOne = await publishes();
    const answered = set;
    await answerAll(server, await enrol(server, course), answered);
    const regrades = () => repeated(async () => (await regrade(server, answered)).both, RUNS);
    const one = [publishedByOne, await regrades()];
    const two = await server.withWorker(async () => [await publishes(), await regrades()]);
    report(
      `Seconds for ${STUDENTS} students and 10 problems: the median and the range`,
      ['', 'One worker', 'Two workers', 'Times as quick'],
      ['Publish', 'Regrade'].map((name, step) => {
        const gains = one[step].map((time, run) => time / two[step][run]);
        return [
          name,
          spread(one[step]),
          spread(two[step]),
          spread(gains, { least: 1.1, digits: 2 }),
        ];
      }),
    );
  };
  return withServer(THIS_CHECKOUT, measure, { STEPMARK_WORKER_THREADS: '1' });
}
