import { setTimeout as delay } from 'node:timers/promises';
import { TEN_PROBLEMS, answerAll, enrol, rosterOf } from './classes.js';
import { report, within } from './measure.js';
import { THIS_CHECKOUT, withServer } from './server.js';

const STUDENTS = 2000;
const PROBLEMS = TEN_PROBLEMS.length;

/** A large course through the API of a real server, with each step timed once. */
export function largeCourse() {
  return withServer(THIS_CHECKOUT, async (server) => {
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
    const roster = rosterOf(STUDENTS);
    await timed('Import the roster', 2, () => call('POST', `${course}/roster`, roster));
    await timed('Import it again', 2, () => call('POST', `${course}/roster`, roster));

    const set = await timed('Publish', 30, () =>
      published(course, { title: 'Homework', problems: TEN_PROBLEMS }),
    );
    await answerAll(server, await enrol(server, course), set);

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
    await timeCorrections(server, set, timed);
    report(
      `${STUDENTS} students, ${PROBLEMS} problems; the regrade changed ${changed} of ${progress.done} submissions`,
      ['Step', 'Seconds', 'Target'],
      rows,
    );
  });
}

export async function timeCorrections({ call }, set, timed) {
  const applied = async (path, body) => {
    await call('POST', `${set}/${path}`, { kind: 'huffman-table', options: { size: 7 }, ...body });
    for (;;) {
      const { status, failure, progress } = (await call('GET', `${set}/corrections`)).items.at(-1);
      if (failure) throw new Error(failure);
      if (status === 'applied' && progress.done === STUDENTS) return;
      if (status === 'applied') throw new Error(`It reached ${progress.done} students.`);
      await delay(200);
    }
  };
  await timed('See whom a correction affects', 2, () => call('GET', `${set}/affected?position=1`));
  await timed('Correct a problem', 30, () =>
    applied('problems/1/corrections', { earlierWork: 'reset' }),
  );
  await timed('Add a problem', 30, () => applied('problems', {}));
}
