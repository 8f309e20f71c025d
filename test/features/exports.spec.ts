import { beforeAll, describe, expect, test } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import { readSheet } from 'read-excel-file/node';
import type { Gradebook } from '#grading';
import { Classroom, ONE_SLIP, RIGHT, SMALL_PROBLEM, homework } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();

const get = (room: Classroom, query: string) =>
  administrator().get(`/courses/${room.id}/gradebook?${query}`);
const rowsOf = async (room: Classroom, query: string): Promise<string[][]> =>
  parse((await get(room, query)).text, { bom: true });
const change = (room: Classroom, id: string, changes: object) =>
  administrator().ok('PATCH', `/courses/${room.id}/members/${id}`, changes);

describe('a course with marks', () => {
  let room: Classroom;
  let setId: string;

  beforeAll(async () => {
    room = await Classroom.open(administrator());
    const [first, second, gone] = [await room.add(), await room.add(), await room.add()];
    await change(room, first.id, { name: '=1+2', studentNumber: '007', section: 'A; B' });
    await change(room, second.id, { name: 'Zoë "Z" <b>, Ünal', login: 'zoe' });
    const problems = [10, 1200.5].map((points) => ({ problem: SMALL_PROBLEM, points }));
    setId = await room.published({ title: '@Week 1', problems });
    await room.published({ title: 'Week 2' });
    const variants = await first.all<{ id: string }>(`/problem-sets/${setId}/variants`);
    await first.submit(variants[0].id, ONE_SLIP);
    await first.submit(variants[1].id, RIGHT);
    await gone.submit((await gone.firstVariant(setId)).id, RIGHT);
    await change(room, gone.id, { dropped: true });
  });

  test('CSV holds the stored points, and no formula', async () => {
    expect(await rowsOf(room, 'format=csv')).toEqual([
      [
        ...['Name', 'Email', 'Student number', 'Login', 'Section'],
        ...["'@Week 1 (out of 1210.5)", 'Week 2 (out of 10)', 'Total (out of 1220.5)'],
      ],
      ["'=1+2", 'member1@example.edu', '007', '', 'A; B', '1208.83', '', '1208.83'],
      ['Zoë "Z" <b>, Ünal', 'member2@example.edu', '', 'zoe', '', '', '', '0'],
    ]);
    const { students } = await administrator().ok<Gradebook>(
      'GET',
      `/courses/${room.id}/gradebook`,
    );
    expect(students.map(({ points }) => points)).toEqual([1208.83, 0]);
  });

  test('a workbook holds text as text and points as numbers', async () => {
    const reply = await fetch(
      `${administrator().url}/api/v1/courses/${room.id}/gradebook?format=xlsx`,
      { headers: { authorization: `Bearer ${administrator().token}` } },
    );
    expect(reply.headers.get('content-disposition')).toContain('"Algorithms-grades.xlsx"');
    const bytes = Buffer.from(await reply.arrayBuffer());
    const [header, first, second] = await readSheet(bytes);
    expect(header[5]).toBe('@Week 1 (out of 1210.5)');
    expect(first).toEqual([
      '=1+2',
      'member1@example.edu',
      '007',
      null,
      'A; B',
      1208.83,
      null,
      1208.83,
    ]);
    expect(second[0]).toBe('Zoë "Z" <b>, Ünal');
    expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toMatch(/<f[ >]/);
  });

  test('Canvas gets its columns in order, the points possible, and no total', async () => {
    expect(await rowsOf(room, 'format=canvas')).toEqual([
      ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section', "'@Week 1", 'Week 2'],
      ['    Points Possible', '', '', '', '', '1210.5', '10'],
      ["'=1+2", '', '007', 'member1@example.edu', 'A; B', '1208.83', ''],
      ['Zoë "Z" <b>, Ünal', '', '', 'zoe', '', '', ''],
    ]);
  });

  test('Moodle gets students alone, and only identifiers that every row has', async () => {
    expect(await rowsOf(room, 'format=moodle&missing=zero')).toEqual([
      ['Email address', 'Full name', "'@Week 1", 'Week 2'],
      ['member1@example.edu', "'=1+2", '1208.83', '0'],
      ['member2@example.edu', 'Zoë "Z" <b>, Ünal', '0', '0'],
    ]);
  });

  test('Moodle, which scales nothing, gets percentages or points with their maxima', async () => {
    const grades = async (query) => (await rowsOf(room, query)).map((row) => row.slice(2));
    expect(await grades('format=moodle&values=percent')).toEqual([
      ["'@Week 1 (out of 100)", 'Week 2 (out of 100)'],
      ['99.86', ''],
      ['', ''],
    ]);
    expect((await grades(`format=moodle&values=percent&set=${setId}&columns=problems`))[1]).toEqual(
      ['83.3', '100'],
    );
    expect((await grades('format=moodle&values=points')).slice(0, 2)).toEqual([
      ["'@Week 1 (out of 1210.5)", 'Week 2 (out of 10)'],
      ['1208.83', ''],
    ]);
  });

  test('percentages include the total, and are refused for Canvas', async () => {
    const [header, first] = await rowsOf(room, 'format=csv&values=percent');
    expect([header.at(-1), first.at(-1)]).toEqual(['Total (out of 100)', '99.04']);
    expect((await get(room, 'format=canvas&values=percent')).body.detail).toContain('holds points');
  });

  test('a student whom Moodle could not match is left out, and counted', async () => {
    const query = 'format=moodle&matchBy=studentNumber';
    expect((await rowsOf(room, query)).map(([id]) => id)).toEqual(['ID number', '007']);
    expect((await get(room, query)).headers.get('stepmark-students-left-out')).toBe('1');
  });

  test('one set by problem: an LMS gets no total beside the parts', async () => {
    const query = `set=${setId}&columns=problems`;
    const [, plain] = await rowsOf(room, `format=csv&${query}`);
    expect(plain.slice(5)).toEqual(['8.33', '1200.5', '1208.83', '1208.83']);
    const [header, possible, first] = await rowsOf(room, `format=canvas&${query}`);
    expect([header, possible, first].map((row) => row.slice(5))).toEqual([
      ["'@Week 1, problem 1", "'@Week 1, problem 2"],
      ['10', '1200.5'],
      ['8.33', '1200.5'],
    ]);
  });

  test('dropped students come on request, marked, and never for an LMS', async () => {
    const rows = await rowsOf(room, 'format=csv&dropped');
    expect(rows.map((row) => row[5])).toEqual(['Status', 'Active', 'Active', 'Dropped']);
    expect((await get(room, 'format=moodle&dropped')).body.detail).toContain('dropped students');
  });

  test("an unknown format is refused, and another course's set is not found", async () => {
    expect((await get(room, 'format=pdf')).body.detail).toMatch(/format.*xlsx/);
    const other = await Classroom.open(administrator());
    expect((await get(other, `format=csv&set=${setId}`)).status).toBe(404);
  });
});

test('titles and names that Canvas would drop or mistake are changed just enough', async () => {
  const room = await Classroom.open(administrator());
  await change(room, (await room.add()).id, { name: 'Points Possible' });
  const titles = ['Final Score drill', 'Quiz (2)', 'Section', 'Lab', 'Lab', 'Lab #2'];
  for (const title of titles) await room.published({ title });
  const [header, , student] = await rowsOf(room, 'format=canvas');
  expect(header.slice(5)).toEqual([
    'Final-Score drill',
    'Quiz [2]',
    'Section #2',
    'Lab',
    'Lab #3',
    'Lab #2',
  ]);
  expect(student[0]).toBe('Points possible');
});

test('a roster from Canvas goes back with its ids, and to Moodle without emails', async () => {
  const room = await Classroom.open(administrator());
  const header = 'Student,ID,SIS User ID,SIS Login ID,Section';
  await administrator().ok(
    'POST',
    `/courses/${room.id}/roster`,
    `${header}\nStudent 1,41,0099,s1,A\n`,
  );
  expect((await rowsOf(room, 'format=canvas'))[2]).toEqual(['Student 1', '41', '0099', 's1', 'A']);
  expect(await rowsOf(room, 'format=moodle')).toEqual([
    ['ID number', 'Username', 'Full name'],
    ['0099', 's1', 'Student 1'],
  ]);
});

test('missing work is no zero while its set is not due', async () => {
  const { room } = await homework(administrator(), { dueAt: '2099-01-01' });
  await room.published({ title: 'Earlier', dueAt: '2020-01-01' });
  const { text } = await administrator().get(
    `/courses/${room.id}/gradebook?format=moodle&missing=zero`,
  );
  expect(text.trim()).toMatch(/,-?,0(\.00)?$/);
});
