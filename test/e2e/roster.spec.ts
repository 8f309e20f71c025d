import { expect, test } from '@jest/globals';
import { zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import type { RosterReport } from '#courses';
import { MAX_ROSTER_BYTES } from '#intake';
import { Classroom, RIGHT, homework } from '../support/classroom.js';
import { sharedServer } from '../support/shared-server.js';

const { administrator } = sharedServer();

const MOODLE = `\ufeff"First name","Last name","ID number","Email address",Groups
Ann,Ash,007,a@example.edu,Lab 1
Bo,Birch,,b@example.edu,`;
const CANVAS = `Student,ID,SIS User ID,SIS Login ID,Section,Lab (12)
    Points Possible,,,,,10.00
"Ash, Ann",41,007,aash,,9.00
"Birch, Bo",42,008,B@example.edu,Lab 2,
"Student, Test",99,,0a1b,Lab 1,`;
const ANN = 'Name,Email\nAnn Ash,a@example.edu\n';

async function course(given?: Classroom) {
  const room = given ?? (await Classroom.open(administrator()));
  const path = `/courses/${room.id}`;
  return {
    room,
    load: (file: unknown, query = '') =>
      administrator().ok<RosterReport>('POST', `${path}/roster?${query}`, file),
    send: (file: unknown, query = '') => administrator().post(`${path}/roster?${query}`, file),
    members: () =>
      administrator().all<{ name: string; email: string; role: string }>(`${path}/members`),
    imports: async () =>
      (await administrator().all<{ action: string }>(`${path}/audit`)).filter(
        ({ action }) => action === 'roster.imported',
      ),
  };
}

test('a Canvas export after a Moodle list fills in the same people', async () => {
  const { load, members } = await course();
  expect((await load(MOODLE)).counts).toMatchObject({ added: 2, errors: 0 });
  expect((await load(CANVAS)).counts).toMatchObject({ added: 0, updated: 2, skipped: 2 });
  expect(await members()).toMatchObject([
    {
      name: 'Ann Ash',
      email: 'a@example.edu',
      role: 'student',
      studentNumber: '007',
      login: 'aash',
      canvasId: '41',
      section: 'Lab 1',
    },
    { name: 'Bo Birch', email: 'b@example.edu', studentNumber: '008', section: 'Lab 2' },
  ]);
});

test.each([MOODLE, CANVAS, 'Ann Ash\nAnn Ash'])(
  'importing twice changes nothing: %#',
  async (file) => {
    const { load, members, imports } = await course();
    await load(file);
    const before = await members();
    expect((await load(file, 'dropMissing=true')).counts).toMatchObject({
      added: 0,
      updated: 0,
      unchanged: 2,
      missing: 0,
    });
    expect(await members()).toEqual(before);
    expect(await imports()).toMatchObject([{ details: { added: 2 } }]);
  },
);

test('a dry run reports what the import then does, and stores nothing', async () => {
  const { load, members, imports } = await course();
  const dry = await load(MOODLE, 'dryRun=true');
  expect([await members(), await imports()]).toEqual([[], []]);
  const real = await load(MOODLE);
  expect(dry).toEqual({
    ...real,
    dryRun: true,
    rows: real.rows.map((row) => ({ ...row, memberId: null })),
  });
});

test('a misspelt option does not import', async () => {
  const { send, members } = await course();
  expect((await send(MOODLE, 'dry_run=true')).status).toBe(400);
  expect(await members()).toEqual([]);
});

test('simultaneous imports add each student once', async () => {
  const { load, members } = await course();
  const file = `Name,ID\n${Array.from({ length: 300 }, (_, n) => `Student ${n},${n}`).join('\n')}`;
  const reports = await Promise.all([load(file), load(file), load(file), load(file)]);
  expect(reports.map(({ counts }) => counts.added).sort()).toEqual([0, 0, 0, 300]);
  expect(await members()).toHaveLength(300);
});

test('a missing student is dropped only on request, and comes back with their work', async () => {
  const { room, student, variantId } = await homework(administrator());
  await student.submit(variantId, RIGHT);
  const { load } = await course(room);
  expect((await load(ANN)).missing).toMatchObject([{ memberId: student.id, dropped: false }]);
  expect((await load(ANN, 'dropMissing=true')).missing).toMatchObject([{ dropped: true }]);
  expect((await student.submit(variantId, RIGHT)).status).toBeGreaterThanOrEqual(400);
  expect((await load(ANN)).missing).toEqual([]);

  expect((await load('member1@example.edu')).rows).toMatchObject([
    { outcome: 'restored', memberId: student.id, name: 'Member 1' },
  ]);
  expect(await administrator().all(`/variants/${variantId}/submissions`)).toHaveLength(1);
  expect((await load('member1@example.edu')).counts.unchanged).toBe(1);
});

test('bad rows are reported, and nobody is dropped while there are any', async () => {
  const { load, send, members } = await course();
  await load(MOODLE);
  const file = `${ANN}Bob,b.example.edu\nCy Elm,c@example.edu`;
  expect((await send(file, 'badRows=refuse')).body).toMatchObject({
    status: 422,
    code: 'bad-rows',
    detail: expect.stringContaining('Line 3'),
  });
  expect(await members()).toHaveLength(2);

  expect(await load(file, 'dropMissing=true')).toMatchObject({
    counts: { added: 1, errors: 1, missing: 1, dropped: 0 },
    errors: [{ line: 3, field: 'email', code: 'bad-email' }],
    warnings: [{ code: 'not-dropped' }],
  });
});

test('staff are not demoted, duplicated, dropped or created', async () => {
  const { room, load, members } = await course();
  await room.add('instructor');
  await room.add('assistant');
  const file =
    'Name,Email,Role\nOther,MEMBER1@example.edu,Student\nBo,b@example.edu,Teacher\nAnn,a@example.edu,';
  const { rows, missing } = await load(file, 'dropMissing=true');
  expect(rows.map(({ notes }) => notes[0]?.code)).toEqual(['staff', 'not-a-student', undefined]);
  expect(missing).toEqual([]);
  expect((await members()).map(({ name, role }) => `${name}: ${role}`)).toEqual([
    'Member 1: instructor',
    'Member 2: assistant',
    'Ann: student',
  ]);
});

test('unknown headings are offered for mapping', async () => {
  const { load, send } = await course();
  const file = 'Key;Fam;Giv\n007;Ash;Ann';
  expect((await send(file)).body).toMatchObject({ status: 422, code: 'needs-mapping' });
  const { refusal, columns } = await load(file, 'dryRun');
  expect(refusal?.code).toBe('needs-mapping');
  expect(columns[0]).toEqual({ number: 1, heading: 'Key', field: null, samples: ['007'] });
  const { rows } = await load(file, 'studentNumberColumn=1&lastNameColumn=Fam&firstNameColumn=giv');
  expect(rows).toMatchObject([{ outcome: 'added', name: 'Ann Ash', studentNumber: '007' }]);
});

test('a workbook in a form is read, and awkward text stays text', async () => {
  const { load, members } = await course();
  const names = ['=1+2', `{"a"}\\'); --`, 'NULL Ash'];
  const form = new FormData();
  const file = await writeExcelFile([
    ['Name', 'ID'],
    ...names.map((name, n) => [name, n]),
  ]).toBuffer();
  form.set('file', new Blob([new Uint8Array(file)]), 'class.xlsx');
  await load(form);
  expect((await members()).map(({ name }) => name)).toEqual(names);
});

test.each([
  ['empty', 422, () => ''],
  ['no-students', 422, () => 'Name,Email\n'],
  ['no-students', 422, () => 'Name,Email,Role\nBo,b@example.edu,Teacher'],
  ['unsupported-file', 422, () => '%PDF-1.7'],
  ['too-large', 413, () => 'x'.repeat(MAX_ROSTER_BYTES + 1)],
  [
    'too-large',
    413,
    () => zipSync({ 'xl/workbook.xml': new Uint8Array(65 * 2 ** 20) }, { level: 1 }),
  ],
])('a file that is refused as %s drops nobody', async (code, status, file) => {
  const { load, send } = await course();
  await load(ANN);
  expect((await send(file(), 'dropMissing=true')).body).toMatchObject({ status, code });
  expect((await load(ANN)).counts.unchanged).toBe(1);
});
