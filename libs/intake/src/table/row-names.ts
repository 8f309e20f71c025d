import { isFilled } from '../files/line.js';
import { hasTitleWord } from './notes.js';
import { type Header, shortText, STEP, type TableLine } from './table.js';
import type { Vocabulary } from './vocabulary.js';

// A row may open with its step, or with a name that the student gave it. Neither is marked.

const STEP_PREFIX = new RegExp(
  String.raw`^[\s*]{0,9}(?:[-•*] )?(?:` +
    String.raw`(?:after )?(?:step|row|iter(?:ation)?|round|merge|stage) ?#?\d{1,4}(?: ?[:)]|\.(?!\d)| ?(?=[\s*]{0,9}$))` +
    String.raw`|(?:step|row|iteration|round) ?#?\d{1,4}(?= )(?: [-–](?= ))?` +
    String.raw`|(?:start(?:ing)?|initial(?:ly)?|init|begin)(?: row)?(?: ?:|(?=[\s*]{0,9}$)|(?= +[\d[{]))` +
    String.raw`|#\d{1,4}[:.]?(?= |$)|(?<bare>\d{1,4})(?:\)|\.(?= +\S)|:(?= |$)))\*{0,2}\s{0,40}`,
  'i',
);
const ROW_NAME =
  /^[\s*•-]{0,9}((?:activity|item|job|task|interval|event|object) (?:\d{1,2}|\p{L}\d{0,2})|\p{L}_?\d{0,2}|(\p{L}{2,20}\d{0,2}))\*{0,2}(?:\s*([:=])\s*|\s+|(?=[([])|$)/iu;

/** The cell without its "Step 1:", "1)" or "Start:". Undefined if it has none. */
export function withoutStep(cell: string, vocabulary: Vocabulary): string | undefined {
  const match = STEP_PREFIX.exec(cell);
  if (!match) return undefined;
  const label = match.groups?.bare ?? match[0].trim();
  const isCode = vocabulary.form.columns[0]?.type === 'code' && /^\d+:/.test(match[0]);
  // "start" may be the label of a column, and the 1 of "1:" may be a symbol or a codeword.
  if (isCode || vocabulary.names.has(label) || vocabulary.meaningOf(label)) return undefined;
  return cell.slice(match[0].length);
}

/** The first cell of the made-up row "A (0, 10)" without the A. Undefined if it has no name. */
export function withoutName(
  cells: readonly string[],
  outline: { header?: Header; tableLines: TableLine[]; vocabulary: Vocabulary },
): string | undefined {
  const { header, tableLines: above, vocabulary } = outline;
  if (!vocabulary.hasInventedRows) return undefined;
  const [opening = '', ...others] = cells.filter(isFilled);
  const [prefix, name = '', word, sign] = ROW_NAME.exec(opening.slice(0, 100)) ?? [];
  const rest = opening.slice(prefix?.length);
  const typed = shortText([rest, ...others], ' ', 400);
  // The values may have labels and a remark, as in "Item A: w=10, v=60 (ratio 6)".
  const hasLabels = /^\(?\p{L}+[ =:]+\d/u.test(typed);
  const values = hasLabels ? typed.replace(/(?<=\d) ?\(.*\)$|\p{L}+ ?[=:]?/gu, ' ').trim() : typed;
  const count = /^[-\d./\s,;|()[\]]+$/.test(values) ? values.split(/[\d.][\d./]*/).length - 1 : 0;
  const width = vocabulary.form.columns.length;
  if (!prefix || count < width || count > Math.max(width, header?.meanings.length ?? 0)) return;

  const isBracketed = /^[([]/.test(values);
  const followsName = above.at(-1)?.hasStep;
  // "Solution: (1, 2)" below rows without such names is a remark, and in "C = 10,5" C is the capacity.
  const wordAbove = ROW_NAME.exec(shortText(above.at(-1)?.line.cells ?? []))?.[2];
  const isRemark =
    (above.length > 0 && !wordAbove) || hasTitleWord(name) || (rest !== '' && !isBracketed);
  const isExpected = sign !== '=' && (!!followsName || header?.meanings[0] === STEP);
  const isLabel = !!vocabulary.meaningOf(name);
  // A word under the heading of a number is a typo in that number.
  const isTypo =
    rest === '' && header?.meanings[0]?.column && others.length < header.meanings.length;
  if (word && isTypo) return;
  if (word ? isLabel || isRemark : isLabel && !isBracketed && !hasLabels && !isExpected) return;
  return hasLabels ? rest.replace(/^\((.*)\)$/, '$1') : rest;
}

export function stepNumber(cell: string): number | undefined {
  const [, digits] =
    (cell.length < 100 && /^\s*\(?(\d{1,4})(?:\.0?|\))?[,;]?\s*$/.exec(cell)) || [];
  return digits === undefined ? undefined : Number(digits);
}

/**
 * Counts the cells that are one more than the cell before, as in 1, 2, 3 or A, B, C. It is undefined
 * if there are too few for the cells to be row numbers, allowing for a skipped or repeated one.
 */
export function countConsecutive(cells: string[], { letters = false } = {}): number | undefined {
  const numbers = cells.flatMap((cell) => {
    const [, letter, digits] = (letters && /^([a-z])(\d{1,4})?[:.)]?$/i.exec(cell.trim())) || [];
    return letter ? Number(digits ?? Number.parseInt(letter, 36) - 9) : (stepNumber(cell) ?? []);
  });
  const [first = Infinity] = numbers;
  const inTurn = numbers.filter((number, index) => number - 1 === numbers[index - 1]).length;
  const startsWell = first === 1 || (first <= 2 && inTurn > 0);
  const isCounting = numbers.length === cells.length && 2 * inTurn >= cells.length - 2;
  return startsWell && isCounting ? inTurn : undefined;
}
