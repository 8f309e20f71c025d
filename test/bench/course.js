import { fileURLToPath } from 'node:url';
import { openProblem, readyMadeSets } from '#problems';
import { report, within } from './measure.js';
import { withServer } from './server.js';

const STUDENTS = 2000;
const PROBLEMS = 10;
const CLIENTS = 8;

/** A large course through the API of a real server, with each step timed once. */
export function largeCourse() {
  return withServer(fileURLToPath(new URL('../..', import.meta.url)), async (server) => {
    const { call, reached, published } = server;
    const rows = [];
    const timed = async (step, target, work) => {
      const start = performance.now();
      const result = await work();
      rows.push([
        step,
        within(target ?? Infinity, (performance.now() - start) / 1000, 2),
        target ?? '',
      ]);
      return result;
    };

    const course = `/courses/${(await call('POST', '/courses', { name: 'Large' })).id}`;
    const lines = Array.from(
      { length: STUDENTS },
      (_, n) => `Student ${n},student${n}@example.edu,00${n}`,
    );
    const roster = ['Name,Email,Student number', ...lines].join('\n');
    await timed('Import the roster', 2, () => call('POST', `${course}/roster`, roster));
    await timed('Import it again', 2, () => call('POST', `${course}/roster`, roster));

    const problems = readyMadeSets[0].problems.slice(0, PROBLEMS);
    const set = await timed('Publish', undefined, () =>
      published(course, { title: 'Homework', problems }),
    );
    await answerAll(server, course, set);

    for (const format of ['json', 'csv', 'xlsx', 'canvas', 'moodle']) {
      await timed(`Gradebook as ${format}`, 2, () =>
        call('GET', `${course}/gradebook?format=${format}`),
      );
    }
    await timed('Insights', undefined, () => call('GET', `${set}/insights`));
    await timed('Sharing flags', undefined, () => call('GET', `${set}/sharing-flags`));

    const start = () => call('POST', `${set}/regrades`, { carriedCredit: 0.5 });
    const { progress, changed } = await timed('Regrade: preview and apply', 30, async () => {
      const regrade = `${set}/regrades/${(await start()).id}`;
      await timed('Regrade: preview alone', undefined, () => reached(regrade, 'ready'));
      await call('POST', `${regrade}/apply`, { neverLower: false });
      return reached(regrade, 'applied');
    });
    if (progress.done !== STUDENTS * PROBLEMS) throw new Error(`It regraded ${progress.done}.`);
    report(
      `${STUDENTS} students, ${PROBLEMS} problems; the regrade changed ${changed} of ${progress.done} submissions`,
      ['Step', 'Seconds', 'Target'],
      rows,
    );
  });
}

/** Every student answers every problem, with a number off by one from the second row on. */
async function answerAll({ call }, course, set) {
  const { items: waiting } = await call('POST', `${course}/sign-in-links`);
  const client = async () => {
    for (let student; (student = waiting.pop());) {
      const { token } = await call('POST', `${course}/members/${student.memberId}/tokens`);
      for (const { id, problem, sheet } of (await call('GET', `${set}/variants`, undefined, token))
        .items) {
        const { answer } = openProblem(problem).solve();
        const key = sheet.columns.findLast(({ type }) => type === 'number')?.key;
        for (const row of answer.rows.slice(1))
          if (/^\d+$/.test(row[key])) row[key] = `${Number(row[key]) + 1}`;
        await call('POST', `/variants/${id}/submissions`, answer, token);
      }
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
}
