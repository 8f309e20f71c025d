import type { SheetVocabulary } from './vocabulary.js';

const STEP_WORD = String.raw`(?:step|row|iteration|iter|round|merge|stage)`;
const STEP_PREFIX = new RegExp(
  String.raw`^[\s*]{0,9}(?:[-•*] )?(?:` +
    [
      String.raw`(?:after )?${STEP_WORD} ?#?\d{1,4}(?: ?[:)]|\.(?!\d)| ?(?=[\s*]{0,9}$))`,
      String.raw`(?:step|row|iteration|round) ?#?\d{1,4}(?= )(?: [-–](?= ))?`,
      String.raw`(?:start(?:ing)?|initial(?:ly)?|init|begin)(?: row)?(?: ?:|(?=[\s*]{0,9}$)|(?= +[\d[{]))`,
      String.raw`#\d{1,4}[:.]?(?= |$)`,
      String.raw`(?<bare>\d{1,4})(?:\)|\.(?= +\S)|:(?= |$))`,
    ].join('|') +
    String.raw`)\*{0,2}\s{0,40}`,
  'i',
);
const BULLET = /^\s{0,9}[-•*] (?=[^\s-])/;
const STEP_NUMBER = /^\s*\(?(\d{1,4})(?:\.0?|\))?[,;]?\s*$/;

/** The cell without its "Step 1:", "1)" or "Start:". Undefined if it has none. */
export function withoutStepPrefix(cell: string, vocabulary: SheetVocabulary): string | undefined {
  const match = STEP_PREFIX.exec(cell);
  if (!match) return undefined;
  const label = match.groups?.bare ?? match[0].trim();
  const isCode = vocabulary.form.columns[0]?.type === 'code' && /^\d+:/.test(match[0]);
  // "start" may be the label of a column, and the 1 of "1:" may be a symbol or a codeword.
  if (isCode || vocabulary.names.has(label) || vocabulary.meaningOf(label)) return undefined;
  return cell.slice(match[0].length);
}

export function withoutBullet(cell: string, vocabulary: SheetVocabulary): string {
  const first = vocabulary.form.columns[0] ?? vocabulary.form.fields[0];
  // A list of parents starts with a dash wherever the source is the first vertex.
  const mayStartWithDash = first?.type === 'names' && first.none === true;
  return vocabulary.hasPunctuationNames || mayStartWithDash ? cell : cell.replace(BULLET, '');
}

export function stepNumber(cell: string): number | undefined {
  const [, digits] = (cell.length < 100 && STEP_NUMBER.exec(cell)) || [];
  return digits === undefined ? undefined : Number(digits);
}

/**
 * Counts the cells that are one more than the cell before, as in 1, 2, 3 or A, B, C. It is
 * undefined if there are too few for the cells to be row numbers, allowing for a skipped or
 * repeated one.
 */
export function countConsecutive(
  cells: readonly string[],
  { letters = false } = {},
): number | undefined {
  const numbers = cells.flatMap(
    (cell) => stepNumber(cell) ?? (letters ? letterNumber(cell) : undefined) ?? [],
  );
  const [first = Infinity] = numbers;
  const inTurn = numbers.filter((number, index) => number - 1 === numbers[index - 1]).length;
  const startsWell = first === 1 || (first <= 2 && inTurn > 0);
  const isCounting = numbers.length === cells.length && 2 * inTurn >= cells.length - 2;
  return startsWell && isCounting ? inTurn : undefined;
}

function letterNumber(cell: string): number | undefined {
  const [, letter = '', digits] = /^([a-z])(\d{1,4})?[:.)]?$/i.exec(cell.trim()) ?? [];
  return letter === '' ? undefined : Number(digits ?? Number.parseInt(letter, 36) - 9);
}
