import {
  boxesUnder,
  counted,
  type Exact,
  type FormOf,
  invalidProblem,
  quote,
  type SheetText,
  VISIBLE_SPACE,
  ZERO,
} from '#engine';
import * as z from 'zod';
import { EMPTY, hasTable, type Row, type Strings } from './table.js';

export const MAX_LETTERS = 300;
const TOO_LONG = `A string has at most ${MAX_LETTERS} letters.`;

/** Books draw an arrow beside each entry, to the one that it comes from. Only the numbers are marked. */
const ARROWS = /[←↑↖⇐⇑⇖⬅⬆⬉⟵\\^]|<-/g;

/** How people label the row for the empty prefix. */
const EMPTY_WORDS = [
  EMPTY,
  'ε',
  'ϵ',
  'λ',
  'ø',
  '0',
  '#',
  '_',
  '""',
  "''",
  'empty',
  'none',
  'start',
];

const stringSchema = z.string().max(4 * MAX_LETTERS, TOO_LONG);

export const stringsShape = {
  x: stringSchema
    .describe('Letters, digits or spaces. The table has a row for each')
    .meta({ title: 'String x' }),
  y: stringSchema
    .describe('Letters, digits or spaces. The table has a column for each')
    .meta({ title: 'String y' }),
};

export function lettersOf(text: string, path: string): string[] {
  const letters = Array.from(text.trim().normalize('NFC').replaceAll(' ', VISIBLE_SPACE));
  // Anything else could not be told from a separator or a gap in an answer.
  const other = letters.find((letter) => !/[\p{L}\p{Nd}␣]/u.test(letter));
  if (other !== undefined)
    throw invalidProblem(path, `Use only letters, digits and spaces. This has ${quote(other)}.`);
  if (letters.length > MAX_LETTERS) throw invalidProblem(path, TOO_LONG);
  return letters;
}

export function bothStrings(given: { x: string; y: string }): [x: string[], y: string[]] {
  const [x, y] = [lettersOf(given.x, 'x'), lettersOf(given.y, 'y')];
  if (x.length + y.length === 0)
    throw invalidProblem('x', 'Both strings are empty, so there is nothing to ask.');
  return [x, y];
}

/**
 * The form has no starting row: the reader would drop a first row that equals it, which is a right
 * first row in `lcs` when that letter is not in y. The marker tells the two apart.
 */
export function stringColumns(
  { x, y }: Strings,
  best: { label: string; phrase: string; aliases: string[]; most: Exact },
): FormOf<Row, never>['columns'] {
  const { most, aliases, ...words } = best;
  return [
    {
      key: 'letter',
      label: 'Letter of x',
      type: 'name',
      aliases: ['x', 'xi', 'char', 'character', 'symbol', 'x\\y', 'x/y'],
      choices: x,
      blanks: EMPTY_WORDS.filter(
        (word) => !x.some((letter) => letter.toLowerCase().replace(VISIBLE_SPACE, '_') === word),
      ),
      given: true,
    },
    {
      key: 'best',
      ...words,
      type: 'numbers',
      aliases: [...aliases, 'values', 'entries', 'table', 'dp', 'opt'],
      ...boxesUnder([EMPTY, ...y]),
      hints: { whole: true, least: ZERO, most },
      respell: (text) => text.replace(ARROWS, ' '),
      isExtra: !hasTable({ x, y }),
    },
  ];
}

export function stringsPage(
  { x, y, start }: Strings,
  conventions: SheetText<Row>['conventions'],
): Omit<SheetText<Row>, 'prompt' | 'steps' | 'example'> {
  const letters = new Set([...x, ...y]);
  const hasBothCases = new Set([...letters].map((one) => one.toLowerCase())).size < letters.size;
  return {
    conventions: [
      `A prefix of a string is its first letters. A row has ${counted(y.length + 1, 'entry', 'entries')}: column 0 is for the empty prefix ${EMPTY} of y, and column j is for its first j letters.`,
      'The starting row is for the empty prefix of x. You do not have to write it.',
      ...(hasBothCases ? ['A capital letter and a small letter are different letters.'] : []),
      ...(letters.has(VISIBLE_SPACE)
        ? [`A space counts as a letter. Write it as ${VISIBLE_SPACE} or _.`]
        : []),
      ...conventions,
    ],
    figures: [
      {
        type: 'table',
        title: 'The strings',
        headings: ['String', 'Letters'],
        rows: [
          ['x', x.join('') || '(empty)'],
          ['y', y.join('') || '(empty)'],
        ],
      },
    ],
    rows: x.length,
    start: { best: start },
    given: x.map((letter, index) => ({ row: index + 1, cells: { letter } })),
  };
}

/** For generating. The lengths differ by default, so that a table cannot be filled in sideways. */
export const stringOptionsShape = {
  size: z.int().min(2).max(MAX_LETTERS).default(6).describe('Letters of x, and so rows'),
  width: z
    .int()
    .min(2)
    .max(MAX_LETTERS)
    .optional()
    .describe('Letters of y. One more than x has if left out'),
  alphabet: z
    .string()
    .max(100)
    .default('ABCD')
    .describe('The letters to draw from, such as ACGT or 01'),
};

export interface StringPlan {
  size: number;
  width: number;
  letters: string[];
}

export function stringPlan(options: {
  size: number;
  width?: number | undefined;
  alphabet: string;
}): StringPlan {
  const { size, width = Math.min(size + 1, MAX_LETTERS), alphabet } = options;
  const letters = [...new Set(lettersOf(alphabet.replaceAll(' ', ''), 'options.alphabet'))];
  if (letters.length < 2) {
    throw invalidProblem('options.alphabet', 'Give at least two different letters.');
  }
  return { size, width, letters };
}

/** The table depends only on which letters are equal. */
export function stringsIdentity({ x, y }: Strings): string {
  const letters = [...new Set([...x, ...y])];
  return [x, y].map((text) => text.map((letter) => letters.indexOf(letter)).join(' ')).join(' / ');
}
