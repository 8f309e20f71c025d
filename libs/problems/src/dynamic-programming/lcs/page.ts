import { about, type FormOf, integer, type SheetText, VISIBLE_SPACE, ZERO } from '#engine';
import { stringColumns, stringsPage } from '../strings/sheet.js';
import type { Row, Strings } from '../strings/table.js';
import { isNothing } from '../traceback.js';
import { type Fields, isCommon } from './recurrence.js';

const NO_LETTERS = /^(?:[εϵλ-]|""|'')$/;
const NO_LETTERS_OR_NONE = new RegExp(`${NO_LETTERS.source}|^none$`);

export function form(strings: Strings): FormOf<Row, Fields> {
  const { x, y } = strings;
  const most = integer(Math.min(x.length, y.length));
  const nothing = isCommon(strings, Array.from('none')) ? NO_LETTERS : NO_LETTERS_OR_NONE;
  return {
    columns: stringColumns(strings, {
      label: 'Length for each prefix of y',
      phrase:
        'for every prefix of y, the length of its longest common subsequence with x up to that letter',
      aliases: ['lengths', 'c', 'L'],
      most,
    }),
    fields: [
      {
        key: 'length',
        label: 'Length',
        phrase: 'the length of a longest common subsequence',
        type: 'number',
        aliases: ['optimum', 'lcs length', 'length of lcs', 'length of the lcs', 'answer'],
        hints: { whole: true, least: ZERO, most },
      },
      {
        key: 'subsequence',
        label: 'Subsequence',
        phrase: 'a longest common subsequence',
        type: 'names',
        ordered: true,
        aliases: ['lcs', 'an lcs', 'one lcs', 'longest common subsequence', 'common subsequence'],
        choices: [...new Set([...x, ...y])].sort(),
        isEmptyBeside: ({ length }) => isNothing(length),
        respell: (text) =>
          withSpaceSigns(strings, text.replace(nothing, '{}').replace(/[⟨⟩]/g, '')),
      },
    ],
  };
}

/** In "a c" the space is a letter if both strings allow it, and otherwise it only parts the letters. */
function withSpaceSigns(strings: Strings, text: string): string {
  if (![...strings.x, ...strings.y].includes(VISIBLE_SPACE)) return text;
  const letters = Array.from(text.replace(/[ _]/g, VISIBLE_SPACE));
  if (isCommon(strings, letters)) return letters.join('');
  const parted = text.replaceAll('_', VISIBLE_SPACE);
  return /^\S(?: \S)+$/u.test(parted) ? parted.replaceAll(' ', '') : parted;
}

export function page(strings: Strings): SheetText<Row> {
  const isDisjoint = !strings.x.some((letter) => strings.y.includes(letter));
  const other = strings.y.join('') === 'QRP' ? 'UVT' : 'QRP';
  const [first, last] = [other.charAt(0), other.charAt(2)];
  return {
    prompt:
      'Find a longest common subsequence of the strings x and y, by dynamic programming. A subsequence keeps the order of the letters, and may skip some.',
    steps: [
      'For each letter of x write one row: for every prefix of y, the length of its longest common subsequence with x up to that letter.',
      'Then give the greatest length, and a common subsequence of that length.',
    ],
    ...stringsPage(strings, [
      about(
        'subsequence',
        `Any longest common subsequence is right.${isDisjoint ? ' For the empty one write "none".' : ''}`,
      ),
    ]),
    example: {
      given: `Row 2 for x = ${first}${last} and y = ${other}`,
      row: { letter: last, best: [0, 1, 1, 2].map(integer) },
    },
  };
}
