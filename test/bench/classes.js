import { openProblem, readyMadeSets } from '#problems';

const CLIENTS = 8;

export const TEN_PROBLEMS = readyMadeSets[0].problems.slice(0, 10);
export const ONE_TABLE = {
  title: 'Tonight',
  problems: [{ kind: 'huffman-table', options: { size: 8 } }],
};

export function rosterOf(students) {
  const lines = Array.from(
    { length: students },
    (_, n) => `Student ${n},student${n}@example.edu,00${n}`,
  );
  return ['Name,Email,Student number', ...lines].join('\n');
}

/** Gives the course's path. */
export async function courseOf({ call }, students) {
  const course = `/courses/${(await call('POST', '/courses', { name: `Class of ${students}` })).id}`;
  await call('POST', `${course}/roster`, rosterOf(students));
  return course;
}

async function mapAtOnce(items, work) {
  const results = [];
  let next = 0;
  const client = async () => {
    for (let index; (index = next++) < items.length;) results[index] = await work(items[index]);
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return results;
}

/** The course's students, each with a token. */
export async function enrol({ call }, course) {
  const { students } = await call('GET', `${course}/gradebook`);
  return mapAtOnce(students, async ({ id }) => ({
    id,
    ...(await call('POST', `${course}/members/${id}/tokens`)),
  }));
}

/** Each student's variants, with a right answer and one with a number off by one from row 2 on. */
export async function workOf({ call }, students, set) {
  const lists = await mapAtOnce(students, async ({ token }) => {
    const { items } = await call('GET', `${set}/variants`, undefined, token);
    return items.map(({ id, problem, sheet }) => {
      const { answer } = openProblem(problem).solve();
      const right = JSON.stringify(answer);
      const key = sheet.columns.findLast(({ type }) => type === 'number')?.key;
      for (const row of answer.rows.slice(1))
        if (/^\d+$/.test(row[key])) row[key] = `${Number(row[key]) + 1}`;
      return { id, token, slip: JSON.stringify(answer), right };
    });
  });
  return lists.flat();
}

export async function answerAll(server, students, set) {
  await mapAtOnce(await workOf(server, students, set), ({ id, token, slip }) =>
    server.call('POST', `/variants/${id}/submissions`, slip, token),
  );
}

/** An endless round of requests in which no answer repeats its variant's last, so each is stored. */
export function submissionsOf(work) {
  let sent = 0;
  return () => {
    const [round, index] = [Math.floor(sent / work.length), sent++ % work.length];
    const { id, token, slip, right } = work[index];
    const body = (round + index) % 2 ? right : slip;
    return { method: 'POST', path: `/api/v1/variants/${id}/submissions`, token, body, status: 201 };
  };
}
