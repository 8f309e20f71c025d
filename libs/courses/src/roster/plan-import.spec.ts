import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { readRoster } from '#intake';
import { planImport } from './plan-import.js';

const HEADER = 'Name,Email,Student number,Login,Canvas ID,Section\n';

/** Imports the files one after another into an empty course, and returns the last one's outcome. */
async function importAll(...files) {
  const members = new Map();
  let plan;
  for (const file of files) {
    const read = await readRoster(Buffer.from(/^(First|Name)/.test(file) ? file : HEADER + file));
    plan = planImport([...members.values()], read);
    for (const student of [...plan.added, ...plan.changed]) {
      members.set(student.id, { ...student, isStudent: true, isDropped: false });
    }
  }
  return {
    plan,
    outcomes: plan.rows.map(({ outcome, notes }) =>
      [outcome, ...notes.map(({ code }) => code)].join(' '),
    ),
    roster: [...members.values()].map(({ name, email, studentNumber, login, canvasId, section }) =>
      [name, email, studentNumber, login, canvasId, section].join().replace(/,+$/, ''),
    ),
  };
}

it.each([
  ['a shared number', 'Ann,a@x.edu,1', 'Ann,,1,ann,41,A', 'updated', 'Ann,a@x.edu,1,ann,41,A'],
  ['an email in another case', 'Ann,a@x.edu', 'Ann,A@X.edu', 'unchanged', 'Ann,a@x.edu'],
  [
    'a login that is their email',
    'Ann,a@x.edu',
    'Ann,,,a@x.edu',
    'updated',
    'Ann,a@x.edu,,a@x.edu',
  ],
  ['a new email', 'Ann,a@x.edu,1', 'Ann,new@x.edu,1', 'updated', 'Ann,new@x.edu,1'],
  ['a new name', 'Ann,a@x.edu', 'Anna,a@x.edu', 'updated', 'Anna,a@x.edu'],
  ['blank cells', 'Ann,a@x.edu,1,ann,41,A', ',a@x.edu,,,,', 'unchanged', 'Ann,a@x.edu,1,ann,41,A'],
  [
    'half a name',
    'Ann Ash,a@x.edu',
    'First,Last,Email\nAnn,,a@x.edu',
    'unchanged',
    'Ann Ash,a@x.edu',
  ],
  ['a number that lost its zeros', 'Ann,,007', 'Ann,,7', 'unchanged', 'Ann,,007'],
  ['a name at last', ',a@x.edu', 'Ann,a@x.edu', 'updated', 'Ann,a@x.edu'],
  ['another number', 'Ann,a@x.edu,1', 'Ann,a@x.edu,2', 'error conflict', 'Ann,a@x.edu,1'],
  [
    'a stranger with their number',
    'Ann,a@x.edu,1',
    'Bo,b@x.edu,1',
    'error conflict',
    'Ann,a@x.edu,1',
  ],
  ['only their name', 'Ann,a@x.edu', 'Ann,', 'error name-only', 'Ann,a@x.edu'],
])('knows a student from %s', async (_, first, second, outcome, student) => {
  expect(await importAll(first, second)).toMatchObject({ outcomes: [outcome], roster: [student] });
});

it('refuses a row that is two people, and takes neither for absent', async () => {
  const { outcomes, plan } = await importAll('Ann,a@x.edu\nBo,,2', 'Ann,a@x.edu,2');
  expect(outcomes).toEqual(['error conflict']);
  expect(plan.absent).toEqual([]);
});

it('keeps namesakes apart, and says when they may be one', async () => {
  expect((await importAll('Ann,a@x.edu', 'Ann,b@x.edu')).outcomes).toEqual(['added']);
  const { outcomes, plan } = await importAll('Ann,a@x.edu', 'Ann,,1');
  expect(outcomes).toEqual(['added possible-duplicate']);
  expect(plan.absent).toMatchObject([{ mayBeListed: true }]);
});

it('keeps 007 and 7 apart when they are two people', async () => {
  expect((await importAll('Ann,,007', 'Bo,,7')).roster).toEqual(['Ann,,007', 'Bo,,7']);
});

it('joins the rows of one person, but not two people with one email', async () => {
  expect(await importAll('Ann,a@x.edu\nAnn,A@x.edu,1\nBo,a@x.edu')).toMatchObject({
    outcomes: ['added', 'skipped repeated', 'error duplicate'],
    roster: ['Ann,a@x.edu,1'],
  });
});

it('pairs the namesakes of a list of names', async () => {
  expect(await importAll('Name\nAnn\nAnn', 'Name\nAnn\nAnn\nAnn')).toMatchObject({
    outcomes: ['unchanged', 'unchanged', 'added'],
  });
});

it('changes nothing the second time, and gives no email to two people', async () => {
  const cells = [
    ['Ann', 'Bo', ''],
    ['a@x.edu', 'b@x.edu', '', ''],
    ['1', '01', '2', '', ''],
    ['ann', 'a@x.edu', '', ''],
    ['41', '', ''],
    ['A', 'B', ''],
  ];
  const row = fc.tuple(...cells.map((values) => fc.constantFrom(...values)));
  const file = fc.array(row, { minLength: 1, maxLength: 4 }).map((rows) => rows.join('\n'));
  const holds = fc.asyncProperty(file, file, async (earlier, text) => {
    const [once, twice] = [await importAll(earlier, text), await importAll(earlier, text, text)];
    // Where two rows contradict each other about a member, the first can change which one fits.
    if (!once.outcomes.some((outcome) => /conflict|duplicate/.test(outcome)))
      expect(twice.roster).toEqual(once.roster);
    const emails = once.roster.map((line) => line.split(',')[1]).filter(Boolean);
    expect(new Set(emails).size).toBe(emails.length);
  });
  await fc.assert(holds, { seed: 1, numRuns: 2000 });
}, 60_000);
