import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { InputError } from '#engine';
import { people, read, skips } from './roster.fixture.js';

const [A, B] = ['a@example.edu', 'b@example.edu'];
const BOTH = [`Ann Ash|${A}`, `Bo Birch|${B}`];

describe('the same two people', () => {
  it.each([
    ['commas', `Name,Email\nAnn Ash,${A}\nBo Birch,${B}\n`],
    ['semicolons and commas in names', `NAME;E-Mail\r\nAsh, Ann;${A}\r\nBirch, Bo;${B}`],
    ['tabs', ` email_address \tFull Name\r${A}\tAnn\u00a0 Ash\r${B}\u200b\tBo Birch`],
    ['a declared separator', `sep=;\nName;Email\nAnn Ash;${A}\nBo Birch;${B}`],
    ['Markdown', `| Name | Email |\n|---|---|\n| Ann Ash | ${A} |\n| Bo Birch | ${B} |`],
    ['lined-up columns', `Name      Email\nAnn Ash   ${A}\nBo Birch  ${B}`],
    [
      'titles',
      `Algorithms, Fall\nInstructor:,p@example.edu\n,\nName,Email\nAnn Ash,${A}\n\nBo Birch,${B}`,
    ],
    ['a repeated header', `Name,Email\nAnn Ash,${A}\nname,EMAIL\nBo Birch,${B}\nTotal: 2,`],
    ['a header sorted to the end', `Ann Ash,${A}\nBo Birch,${B}\nName,Email`],
    ['German', `Vorname;Nachname;E-Mail-Adresse\nAnn;Ash;${A}\nBo;Birch;${B}`],
    ['a German last name', `Name;Vorname;Mail\nAsh;Ann;${A}\nBirch;Bo;${B}`],
    ['French', `Prénom,Nom,"Adresse de courriel"\nAnn,Ash,${A}\nBo,Birch,${B}`],
    ['Spanish', `Nombre,Apellido(s),"Dirección de correo"\nAnn,Ash,${A}\nBo,Birch,${B}`],
    ['Dutch', `Voornaam,Achternaam,E-mailadres\nAnn,Ash,${A}\nBo,Birch,${B}`],
    ['a name beside a first name', `Name,First name,Email\nAnn Ash,Ann,${A}\nBo Birch,Bo,${B}`],
    ['unknown headings', `Who,Contact\nAnn Ash,${A}\nBo Birch,${B}`],
    ['no header', `Ann Ash,${A}\nBo Birch,${B}`],
    ['no header, emails first', `Algorithms\n${A}\tAsh, Ann\n${B}\tBirch, Bo`],
    ['no header, names in halves', `Ann,Ash,${A}\nBo,Birch,${B}`],
    ['no header, roles', `Ann Ash,${A},Student\nBo Birch,${B},Student\nCy Elm,c@example.edu,TA`],
    ['a mail program', `To: Ann Ash <${A}>, "Birch, Bo" <${B}>`],
    ['Outlook', `Ash, Ann <${A}>; 'Bo Birch' <${B}>;`],
    ['an address to a line', `My class\nAnn Ash <${A}>,\nBo Birch <mailto:${B}>`],
    ['only spaces', `Ann Ash ${A}\n${B} (Bo Birch)`],
  ])('are read from %s', async (_, file) => expect(await people(file)).toEqual(BOTH));

  it.each([
    `${A}\n${B}`,
    `${A}, ${B}`,
    `${A};${B};`,
    `${A} ${B}`,
    `Email\n${A}\nEmail\n${B}`,
    `"${A}"\n"${B}"`,
    `${A} <${A}>; ${B} <${B}>`,
  ])('are read from the addresses %j', async (file) => expect(await people(file)).toEqual([A, B]));

  it.each([
    'Ann Ash\nBo Birch',
    'Ash, Ann\nBirch, Bo',
    'Class list\n"Ash, Ann"\n"Birch, Bo"',
    'Name\nAsh, Ann\nBirch, Bo',
  ])('are read from the names %j', async (file) =>
    expect(await people(file)).toEqual(['Ann Ash', 'Bo Birch']),
  );
});

it('takes the order of unheaded names from the addresses', async () => {
  expect(await people('Ash,Ann,aash@example.edu')).toEqual(['Ann Ash|aash@example.edu']);
});

it.each([
  ['"Ash, Jr., Ann"', 'Ann Ash Jr.'],
  ['"Ann Ash, Jr."', 'Ann Ash, Jr.'],
  ['"van der Ash, Ann Mae"', 'Ann Mae van der Ash'],
  ["'t Ash", "'t Ash"],
  ["'=1+2", '=1+2'],
  ['"\'=SUM(1,2)"', '=SUM(1,2)'],
  ['"Ann\nAsh"', 'Ann Ash'],
  ['Zoe\u0308', 'Zoë'],
])('reads the name %s', async (cell, name) => {
  expect(await people(`Name,Email\n${cell},${A}`)).toEqual([`${name}|${A}`]);
});

it.each(['007', '="007"', '"=""007"""', "'007", '007.0'])('keeps the zeros of %s', async (id) => {
  expect(await people(`Name,Student #\nAnn Ash,${id}`)).toEqual(['Ann Ash|007']);
});

describe('encodings', () => {
  const fileOf = (name, encoding) => iconv.encode(`Name,Email\n${name},${A}`, encoding);

  it.each([
    ['utf-16', 'Zoë Müller'],
    ['windows-1252', 'Zoë O’Müller-Peña'],
    ['macintosh', 'Zoë René Müller'],
    ['cp850', 'Zoë René Müller'],
    ['windows-1250', 'Michał Dąb'],
  ])('finds %s', async (encoding, name) => {
    expect(await people(fileOf(name, encoding))).toEqual([`${name}|${A}`]);
  });

  it.each([
    ['windows-1251', 'Студент Первый'],
    ['shift_jis', '学生 一番'],
  ])('asks about %s, and takes the answer', async (encoding, name) => {
    await expect(read(fileOf(name, encoding))).rejects.toThrow('line 2');
    expect(await people(fileOf(name, encoding), { encoding })).toEqual([`${name}|${A}`]);
  });
});

describe('exports', () => {
  it('reads a Canvas gradebook', async () => {
    const file = [
      'Student,ID,SIS User ID,SIS Login ID,Section,Name (12),Final Score',
      ',,,,,Manual Posting,',
      '    Points Possible,,,,,10.00,(read only)',
      '"Ash, Ann",41,007,aash,Lab 1,EX,90',
      `"Student, Test",99,,${'ab'.repeat(20)},Lab 1,,`,
    ].join('\n');
    expect((await read(file)).rows[2].person).toEqual({
      name: 'Ann Ash',
      email: '',
      canvasId: '41',
      studentNumber: '007',
      login: 'aash',
      section: 'Lab 1',
    });
    expect(await skips(file)).toEqual(['2: not-a-person', '3: not-a-person', '5: test-student']);
  });

  it('knows a Canvas gradebook without SIS columns', async () => {
    const { columns } = await read('LastName,FirstName,ID,Section,Lab (3)\nAsh,Ann,41,A,1');
    expect(columns.map(({ field }) => field)).toEqual([
      'lastName',
      'firstName',
      'canvasId',
      'section',
      null,
    ]);
  });

  it('skips the points of a Canvas gradebook in any language', async () => {
    const file = 'Student;ID;SIS Login ID;Lab (3)\n  Mögliche Punkte;;;10,00\nAsh, Ann;41;aash;1';
    expect(await people(file)).toEqual(['Ann Ash|aash|41']);
  });

  it('reads Moodle grades', async () => {
    const file = `"First name","Last name","ID number",Institution,"Email address",Suspended,"Quiz: 1 (Real)"
Ann,Ash,007,,${A},,-\nBo,Birch,,,${B},Yes,-`;
    expect(await people(file)).toEqual([`Ann Ash|${A}|007`]);
    expect(await skips(file)).toEqual(['3: inactive']);
  });

  it.each([
    ['"First name","Last name","Email address",Groups', true],
    ['Last name,First name,Email address,Groups,Notes', true],
    ['Vorname,Nachname,E-Mail-Adresse,Gruppen', true],
    ['First name,Last name,Email address', true],
    ['First name,Last name,Email address,Groups,Role', false],
    ['First name,Last name,Email address,Last downloaded from this course', false],
    ['First name,Last name,Email,Section', false],
  ])("tells whether %s is Moodle's participants, with teachers among them", async (header, is) => {
    const { warnings } = await read(`${header}\nAnn,Ash,${A}`);
    expect(warnings.map(({ code }) => code)).toEqual(is ? ['moodle-participants'] : []);
  });

  it("leaves an adviser's email alone", async () => {
    expect(await people(`Name,ID,Adviser\nAnn Ash,1,${B}`)).toEqual(['Ann Ash|1']);
  });
});

describe('bad rows', () => {
  it('are named by their line in the file', async () => {
    const file = `Title\n\nName,ID,Email,Note\nAnn Ash,1,${A},"two\nlines"\nBo,1.23E+11,${B},\nCy,3,cy.example.edu,\nElm, Di,4,d@example.edu,x\n,,,note\n#REF!,5,,\nsee above`;
    expect(await people(file)).toEqual([
      `Ann Ash|${A}|1`,
      '6: digits-lost',
      '7: bad-email',
      '8: extra-cells',
      '9: nobody',
      '10: spreadsheet-error',
      '11: missing-cells',
    ]);
  });

  it('include a quote that is not closed, which spoils no other line', async () => {
    expect(await people(`Name,Email\n"Ash, Ann",${A}\n"Bo Birch,${B}`)).toEqual([
      BOTH[0],
      '3: stray-quote',
    ]);
  });

  it.each([
    [`${A}, c.example.edu, ${B}`, [A, '1: bad-email', B]],
    [`c.example.edu\n${A}\nCy Elm`, ['1: bad-email', A, '3: bad-email']],
    [`Cy <c@>; Ann Ash <${A}>`, ['1: bad-email', BOTH[0]]],
    [`${A}\nb@`, [A, '2: bad-email']],
  ])('include the mistyped addresses in %j', async (file, expected) => {
    expect(await people(file)).toEqual(expected);
  });
});

it.each(['Last', 'First', 'Name', 'Email'])('scores headed %s describe nobody', async (title) => {
  const file = (last: string, score: string) =>
    `Student,ID,SIS Login ID,Section${last}\n"Ash, Ann",11,ash,A${score}`;
  expect(await people(file(`,${title}`, ',2.78'))).toEqual(await people(file('', '')));
});

describe('a mapping', () => {
  const file = 'Report\nKey,Fam,Giv\n007,Ash,Ann\n008,Birch,Bo';

  it('is asked for when a column holds a word that is also a heading', async () => {
    const roles = 'Fam\tGiv\tKey\nAsh\tstudent\tk-1\nBirch\tstudent\tk-2';
    expect(await read(roles)).toMatchObject({ needsMapping: true, headerLine: 1 });
  });

  it('is asked for, with what a form needs', async () => {
    const { needsMapping, headerLine, columns } = await read(file);
    expect([needsMapping, headerLine]).toEqual([true, 2]);
    expect(columns[1]).toEqual({
      number: 2,
      heading: 'Fam',
      field: null,
      samples: ['Ash', 'Birch'],
    });
  });

  it('names columns by heading or number', async () => {
    const columns = { studentNumber: 'key', lastName: '2', firstName: 'Giv' };
    expect(await people(file, { columns })).toEqual(['Ann Ash|007', 'Bo Birch|008']);
  });

  it('can switch off a column or the header', async () => {
    expect(await people('Name,ID\nAnn,1', { columns: { studentNumber: '0' } })).toEqual(['Ann']);
    expect(await people('Ann,x\nBo,y', { columns: { name: '1' }, headerLine: 0 })).toEqual([
      'Ann',
      'Bo',
    ]);
  });

  it('is refused if the column is not there', async () => {
    await expect(read(file, { columns: { email: 'Post' } })).rejects.toThrow('no column "Post"');
  });
});

it.each(
  [
    ['is empty', ' \n,,\n'],
    ['at most 10 MB', 'x'.repeat(10 * 2 ** 20 + 1)],
    ['at most 50,000 people', `Name\n${'Ann\n'.repeat(50_001)}`],
    ['a PDF', '%PDF-1.7'],
    ['JSON', '[{"name": "Ann"}]'],
  ].map(([words, file]) => [words, () => file]),
)('refuses a file with the words "%s"', async (words, file) => {
  await expect(read(file())).rejects.toThrow(words);
});

it('reads or refuses any text', async () => {
  const piece = fc.constantFrom('Name', 'Email', 'ID', A, 'Ann', '7', ...',;\t\n\n"<>|  @');
  const isSafe = fc.asyncProperty(fc.array(piece, { size: 'medium' }), async (pieces) => {
    const result = await read(pieces.join('')).catch((error) => error);
    expect(result instanceof InputError || Array.isArray(result.rows)).toBe(true);
  });
  await fc.assert(isSafe, { seed: 1, numRuns: 500 });
});

it('warns of student numbers whose digits a spreadsheet has grouped', async () => {
  const codes = async (id) =>
    (await read(`Name,Student number\nAda Byron,"${id}"`)).warnings.map(({ code }) => code);
  expect(await codes('204,817')).toEqual(['grouped-digits']);
  expect(await codes('204817')).toEqual([]);
});
