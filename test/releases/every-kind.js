// A course with every kind of problem and every way to set one, for record.js.
import { setTimeout as delay } from 'node:timers/promises';

const PROBLEM = { kind: 'huffman-table', weights: [7, 1, 3, 1] };

/** Gives the reads that show what it stored. */
export async function recordEveryKind({ call, published }) {
  const course = `/courses/${(await call('POST', '/courses', { name: 'Every kind' })).id}`;
  const tokens = [];
  for (const role of ['instructor', 'student']) {
    const member = { name: `The ${role}`, email: `${role}@example.edu`, role };
    const { id } = await call('POST', `${course}/members`, member);
    tokens.push((await call('POST', `${course}/members/${id}/tokens`)).token);
  }
  const [instructor, student] = tokens;
  const variantsOf = async (set) => (await call('GET', `${set}/variants?limit=100`)).items;
  const lastRowLeftOut = async ({ id }) => {
    const { answer } = await call('GET', `/variants/${id}/solution`);
    return { ...answer, rows: answer.rows.slice(0, -1) };
  };
  const answerEach = async (set) => {
    for (const variant of await variantsOf(set)) {
      const answer = await lastRowLeftOut(variant);
      await call('POST', `/variants/${variant.id}/submissions`, answer, student);
    }
  };

  const everyKind = await published(course, {
    title: 'Every kind',
    instructions: 'Show **all** your steps.',
    help: 'hints',
    problems: (await call('GET', '/kinds')).items.map(({ id }) => ({ kind: id, points: 1 })),
  });
  const [first] = await variantsOf(everyKind);
  await call('POST', `/variants/${first.id}/help`, { type: 'rule', answer: { rows: [] } }, student);
  await answerEach(everyKind);

  const quiz = await published(course, {
    title: 'A quiz',
    timeLimitMinutes: 30,
    problems: [{ problem: PROBLEM, title: 'Merging', prompt: 'Merge {{weights}}.', points: 2 }],
  });
  await call('POST', `${quiz}/start`, undefined, student);
  await answerEach(quiz);

  const corrected = await published(course, {
    title: 'Corrected',
    problems: [{ problem: { ...PROBLEM, ask: ['optimum'] }, points: 2 }],
  });
  const correction = { problem: PROBLEM, earlierWork: 'reset' };
  await call('POST', `${corrected}/problems/1/corrections`, correction);
  while ((await call('GET', `${corrected}/corrections`)).items[0].status !== 'applied')
    await delay(100);

  const exam = await published(course, {
    title: 'On paper',
    paperOnly: true,
    problems: [{ problem: PROBLEM, points: 2 }],
  });
  const [onPaper] = await variantsOf(exam);
  await call('PUT', `/variants/${onPaper.id}/entry`, await lastRowLeftOut(onPaper), instructor);

  const paths = [everyKind, quiz, corrected, exam].flatMap((set) => [set, `${set}/submissions`]);
  paths.push(`${everyKind}/variants`, `${corrected}/corrections`, `${course}/gradebook`);
  return [[student, `/variants/${first.id}/help`], ...paths.map((path) => [instructor, path])];
}
