import { expect, test } from '@jest/globals';
import writeExcelFile from 'write-excel-file/node';
import { matchScores } from './match-scores.work.js';

const student = (id: string, name: string, studentNumber = '') => ({
  id,
  name,
  studentNumber,
  email: `${id}@example.edu`,
  login: '',
  canvasId: '',
  section: '',
  isStudent: true,
  isDropped: false,
});
const members = JSON.stringify([
  student('ann', 'Ann Ash', '0071'),
  student('bo', 'Bo Ash', '0072'),
  student('cy', 'Cy Dée'),
  student('wei1', 'Wei Li'),
  student('wei2', 'Wei Li'),
]);
const problems = [
  { position: 1, points: 10 },
  { position: 2, points: 3 },
];
const read = (file: string | Buffer, given = problems) =>
  matchScores({ bytes: Buffer.from(file), problems: given, options: {}, members });
const pointsIn = async (file: string | Buffer, given = problems) =>
  (await read(file, given)).rows.map(({ member, cells, errors }) => [
    member?.id,
    ...cells.map(({ position, points }) => `${position}=${points}`),
    ...errors.map(({ code }) => code),
  ]);

test.each([
  'Name,Problem 1 (out of 10),Problem 2 (out of 3)\nAnn Ash,7.5,\nBo Ash,,0',
  '\ufeffName;Q1;Q2\r\nAsh, Ann;7,5;-\r\nASH BO;;0,0\r\n',
  'Midterm\n\nEmail\t2\t1\tTotal\nann@example.edu\t\t75%\t7.5\nBO@example.edu\t0/3\t\t0',
  'Student number,Name,"Exam, problem 1 (out of 10)",2: Codes (3.0 pts)\n71,Ann Ash,"7,5",\n0072,,n/a,0',
  'Name,Q1,Q2\nAnn Ash,7.5E+00,NaN\nBo Ash,,0E+00',
  'Name,1,2\nAnn Ash,7½,,\nBo Ash,,0,',
  'Student,ID,SIS User ID,Q1,Q2\n  Points Possible,,,10,3\n"Ash, Ann",501,0071,7.50,\n"Ash, Bo",502,0072,,0.00',
])('%j gives the same points, and a blank is no zero', async (file) => {
  expect(await pointsIn(file)).toEqual([
    ['ann', '1=7.5'],
    ['bo', '2=0'],
  ]);
});

test('in a workbook, the number two thirds is not the text 2/3', async () => {
  const rows = [
    ['Name', 'Problem 2'],
    ['Ann Ash', 2 / 3],
    ['Bo Ash', '2/3'],
  ];
  expect(await pointsIn(await writeExcelFile(rows).toBuffer())).toEqual([
    ['ann', `2=${2 / 3}`],
    ['bo', '2=2'],
  ]);
});

test('a total is the score only in a set of one problem', async () => {
  const file = 'Name,Score\nAnn Ash,4';
  expect(await pointsIn(file, problems.slice(0, 1))).toEqual([['ann', '1=4']]);
  await expect(read(file)).rejects.toThrow(/a column for each problem/);
});

test.each([
  ['11', /more than the 10/],
  ['-1', /below 0/],
  ['4/5', /out of 5/],
  ['2027-08-10', /is a date/],
  ['7?', /not a number/],
  ['#REF!', /not a number/],
])('the cell %s is refused', async (cell, reason) => {
  const { rows } = await read(`Name,Q1\nAnn Ash,${cell}`);
  expect(rows[0].errors).toEqual([{ code: 'bad-points', message: expect.stringMatching(reason) }]);
});

test.each([
  ['Name,Email,Q1,Q2\nAnn Ash,ann@example.edu,7,2,\nBo Ash,bo@example.edu,1,1', 'extra-cells'],
  ['Name     Q1  Q2\nAnn Ash      2\nBo Ash   1   1', 'missing-cells'],
])('points that may stand under the wrong problem are refused: %j', async (file, code) => {
  expect(await pointsIn(file)).toEqual([
    ['ann', code],
    ['bo', '1=1', '2=1'],
  ]);
});

test.each([
  ['Name,Q1 (out of 20)', /out of 20, but problem 1 is worth 10/],
  ['Name,Q1 %', /out of 100/],
  ['Name,Q1,Problem 1', /both for problem 1/],
  ['Name,Q3', /the set has 2 problems/],
  ['Name,1a,1b', /a column for each problem/],
  ['Who,Q1', /needs a header/],
])('the header %s is refused', async (header, reason) => {
  await expect(read(`${header}\nAnn Ash,1`)).rejects.toThrow(reason);
});

test('a row goes to a student only if its details agree, and a doubt is named', async () => {
  const lines = ['Ann Ash,0072', 'Zed,0071', 'Annie Ash,0071', 'cy dee,9', 'Wei Li,', 'Ann Ash,5'];
  const { rows } = await read(`Name,Student number,Q1\n${lines.join(',1\n')},1`);
  expect(rows.map(({ member, note }) => [member?.id, note?.code])).toEqual([
    [undefined, 'conflict'],
    [undefined, 'conflict'],
    ['ann', 'other-name'],
    ['cy', 'name-only'],
    [undefined, 'namesakes'],
    [undefined, 'unknown-student'],
  ]);
});

test('an average is skipped, but not a student whose name starts like one, nor nameless points', async () => {
  const { rows } = await matchScores({
    bytes: Buffer.from('Name,Q1\nMean Sok,4\n,5\nAverage,4.5'),
    members: JSON.stringify([student('mean', 'Mean Sok')]),
    problems,
    options: {},
  });
  expect(rows).toMatchObject([
    { member: { id: 'mean' }, cells: [{ points: 4 }] },
    { errors: [{ code: 'nobody' }] },
    { skipped: { code: 'not-a-person' } },
  ]);
});

test('columns that are not read, and points that look like percentages, are named', async () => {
  const { warnings } = await read('Name,Q1,Remark\nAnn Ash,0.8,good\nBo Ash,1,');
  expect(warnings.map(({ code }) => code)).toEqual(['unread-columns', 'like-shares']);
});
