import { setTimeout as delay } from 'node:timers/promises';
import { HOMEWORK, RUNS, STUDENTS, bareDrawing, bareMarking, regrade, seconds } from './bulk.js';
import { answerAll, enrol, rosterOf } from './classes.js';
import { repeated, reportSpreads } from './measure.js';
import { THIS_CHECKOUT, withServer } from './server.js';

/** A large course through the API of a real server. Bulk work and its bare computation take turns. */
export function largeCourse() {
  return withServer(THIS_CHECKOUT, async (server) => {
    const { call, published } = server;
    const figures = [];
    const timed = async (name, most, work, runs = RUNS) => {
      const values = await repeated((run) => seconds(() => work(run)), runs);
      figures.push({ name, most, values, digits: 2 });
    };

    const course = `/courses/${(await call('POST', '/courses', { name: 'Large' })).id}`;
    const roster = rosterOf(STUDENTS);
    await timed('Import the roster', 2, () => call('POST', `${course}/roster`, roster), 1);
    await timed('Import it again', 2, () => call('POST', `${course}/roster`, roster));

    let set;
    const publishes = await repeated(
      async () => ({
        bare: await bareDrawing(STUDENTS),
        time: await seconds(async () => (set = await published(course, HOMEWORK))),
      }),
      RUNS,
    );
    figures.push({
      name: 'Publish',
      values: publishes.map(({ time }) => time),
      bare: publishes.map(({ bare }) => bare),
      most: 10,
      times: { most: 1.3 },
    });
    await answerAll(server, await enrol(server, course), set);

    for (const format of ['json', 'csv', 'xlsx', 'canvas', 'moodle']) {
      await timed(`Gradebook as ${format}`, 2, () =>
        call('GET', `${course}/gradebook?format=${format}`),
      );
    }
    await timed('Insights', undefined, () => call('GET', `${set}/insights`));
    // A second request would be answered from the cache.
    await timed('Sharing flags', 1, () => call('GET', `${set}/sharing-flags`), 1);

    const regrades = await repeated(
      async () => ({ bare: await bareMarking(server), ...(await regrade(server, set)) }),
      RUNS,
    );
    figures.push(
      { name: 'Regrade: preview alone', values: regrades.map(({ preview }) => preview) },
      {
        name: 'Regrade: preview and apply',
        values: regrades.map(({ both }) => both),
        bare: regrades.map(({ bare }) => bare),
        most: 8,
        times: { most: 2.5 },
      },
    );
    await timeCorrections(server, set, timed);
    reportSpreads(
      `Seconds for ${STUDENTS} students and 10 problems; a regrade changes ${regrades[0].changed} answers`,
      figures,
    );
  });
}

async function timeCorrections({ call }, set, timed) {
  const applied = async (path, size, body) => {
    await call('POST', `${set}/${path}`, { kind: 'huffman-table', options: { size }, ...body });
    for (;;) {
      const { status, failure, progress } = (await call('GET', `${set}/corrections`)).items.at(-1);
      if (failure) throw new Error(failure);
      if (status === 'applied' && progress.done === STUDENTS) return;
      if (status === 'applied') throw new Error(`It reached ${progress.done} students.`);
      await delay(100);
    }
  };
  await timed('See whom a correction affects', 2, () => call('GET', `${set}/affected?position=1`));
  await timed('Correct a problem', 10, (run) =>
    applied('problems/1/corrections', 7 + (run % 2), { earlierWork: 'reset' }),
  );
  await timed('Add a problem', 10, () => applied('problems', 7));
}
