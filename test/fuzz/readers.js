// Our own readers, each with a clean input to spoil. The spec looks for crashes with these, and the
// benchmark for time that grows faster than the input.
import { InputError, gradeAnswer, readAnswer } from '#engine';
import { readAnswerFile, readRoster, writeAnswerCsv } from '#intake';
import { generateProblem, kinds, openProblem } from '#problems';

/** What the readers treat specially. */
const PIECES = [
  ...' \t\n\r,;|:=+-*/\\.%"\'`()[]{}<>@#_~&^01',
  ...[
    '\r\n',
    '**',
    '->',
    '→',
    '−',
    '\u00a0',
    '\u200b',
    '\u0301',
    '\ufeff',
    '\0',
    '\ud800',
    '１',
    '½',
    '∞',
    '✓',
  ],
  ...[
    '9',
    '000',
    '1e9',
    '1/0',
    'A',
    'a',
    'yes',
    'total',
    'Step ',
    'Name',
    'Email',
    '---',
    '="',
    'sep=',
    '__proto__',
  ],
];

const ROSTERS = [
  'First name,Last name,Email address,ID number\nOne,Student,one@example.edu,007\n"Two",Student,two@example.edu,008\n',
  'Student;ID;SIS User ID;SIS Login ID;Section\n    Points Possible;;;;\n"Student, One";11;007;one;A\n',
  'Student One <one@example.edu>, "Two, Student" <two@example.edu>',
];

function readersOf(kind) {
  const task = openProblem(generateProblem(kind.id, 'fuzz'));
  const { answer } = task.solve();
  const cells = Object.entries(answer.rows[0]).map(([key, clean]) => ({
    name: `${kind.id} cell ${key}`,
    clean,
    read: (text) =>
      gradeAnswer(task, readAnswer(task, { rows: [{ ...answer.rows[0], [key]: text }] })),
  }));
  const read = async (text) => gradeAnswer(task, await readAnswerFile(task, Buffer.from(text)));
  return [
    ...cells,
    { name: `${kind.id} table`, clean: writeAnswerCsv(task.sheet, answer), read },
    { name: `${kind.id} JSON`, clean: JSON.stringify(answer), read },
  ];
}

export const readers = [
  ...kinds.flatMap(readersOf),
  ...ROSTERS.map((clean, index) => ({
    name: `roster ${index + 1}`,
    clean,
    read: (text) => readRoster(Buffer.from(text)),
  })),
];

/** Whether it was read. A refusal is fine; anything else that is thrown is a crash. */
export async function tryReading({ read }, text) {
  try {
    await read(text);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw new Error(`Crashed on ${JSON.stringify(text.slice(0, 500))}`, { cause: error });
  }
}

/** A change to `text` whose size can be chosen: a few pieces, or some of the text itself, repeated in it. */
export function spoiler(text, random) {
  const at = random.between(0, text.length);
  const own = () => text.slice(at, at + random.between(1, 30));
  const piece = () => (random.between(0, 5) === 0 ? own() : random.pick(PIECES));
  const pattern = Array.from({ length: random.between(1, 3) }, piece).join('') || ' ';
  const end = random.between(0, 1) ? random.pick(PIECES) : '';
  const rest = text.slice(at + random.between(0, 3));
  return {
    pattern,
    spoil: (length) =>
      text.slice(0, at) + pattern.repeat(Math.ceil(length / pattern.length)) + end + rest,
  };
}
