import {
  type AnswerRow,
  at,
  BLANK,
  CARRIED,
  type CellMark,
  CORRECT,
  counted,
  earnsCredit,
  markAll,
  type Marker,
  type Random,
  type RowMark,
  runTrace,
  traceMarker,
  type Work,
  wrong,
} from '#engine';
import type { Code } from './code.js';
import { misreadings } from './mistakes.js';
import type { Decoding, Fields, Row } from './problem.js';
import { decodingTrace } from './trace.js';

/** The table is a trace. The text is what its rows spell, however they are lined up. */
export function decodingMarker(code: Code, decoding: Decoding): Marker<Row, Fields> {
  const trace = decodingTrace(code, decoding);
  const table = traceMarker({
    ...trace,
    stepRows: (rows) => withoutLeftover(code, decoding.bits, rows),
  });
  const textOf = (rows: readonly Row[]): string[] =>
    rows.flatMap((row) => row.symbol ?? code.symbolOf(row.code ?? '') ?? []);
  const withText = ({ rows }: Work<Row, Fields>): Work<Row, Fields> => ({
    rows,
    fields: { text: textOf(rows) },
  });
  return {
    mark: (answer) => {
      const marks = table.mark(answer);
      const rows = withOneRowForMisreading(code, decoding, marks.rows);
      const right = decoding.message.map((entry) => entry.symbol);
      const lost = rows.filter(({ cells }) => !Object.values(cells).every(earnsCredit)).length;
      const carries = lost <= Math.max(2, rows.length / 3);
      const own = carries ? textOf(answer.rows.map(({ cells }) => cells)) : [];
      const text = markText(answer.fields.text, right, own, lost);
      return { ...marks, rows, fields: { text } };
    },
    board: table.board,
    hasSeveralMistakes: table.hasSeveralMistakes,
    wrongRules: () =>
      table
        .wrongRules()
        .map((rule) => ({ ...rule, work: (random) => withText(rule.work(random)) })),
    simulate: (student, random) => {
      const work =
        student === 'one-slip'
          ? withWrongSymbol(code, runTrace(trace), random)
          : table.simulate(student, random);
      return work && withText(work);
    },
  };
}

/**
 * One misread bit may run several codewords into one, or the last few into an unfinished one that is
 * not written. The first row that goes missing is marked as usual, and the others do not count.
 */
function withOneRowForMisreading(
  code: Code,
  { bits, message }: Decoding,
  rows: RowMark[],
): RowMark[] {
  const first = rows.findLastIndex((row) => row.answerRow !== undefined) + 1;
  if (first === 0 || first + 1 >= rows.length) return rows;
  const offset = message.slice(0, first).reduce((total, { word }) => total + word.length, 0);
  const mayEndInside = (word: string): boolean =>
    [-1, 0, 1].some((more) => {
      const length = bits.length - offset + more;
      const ways =
        length < word.length ? misreadings(code, bits, offset, word.slice(0, length)) : [];
      return ways.some(({ end }) => end === bits.length);
    });
  if (!at(rows, first).isUnneeded && !code.words.some(mayEndInside)) return rows;
  const cells = markAll(['code', 'symbol'], {
    ...CARRIED,
    message: 'Your table ended before this step.',
  });
  return rows.map((row, index) => (index > first ? { cells, optional: true } : row));
}

function withWrongSymbol(code: Code, work: Work<Row, Fields>, random: Random): Work<Row, Fields> {
  const place = random.between(0, work.rows.length - 1);
  const row = at(work.rows, place);
  const symbol = random.pick(code.symbols.filter((other) => other !== row.symbol));
  return { ...work, rows: work.rows.with(place, { ...row, symbol }) };
}

/** After a slip the bits may run out inside a codeword, and noting those bits is no new mistake. */
function withoutLeftover(
  code: Code,
  bits: string,
  rows: readonly AnswerRow<Row>[],
): readonly AnswerRow<Row>[] {
  const { code: leftover, symbol } = rows.at(-1)?.cells ?? {};
  if (!leftover || symbol || !code.isCutShort(leftover, 0) || !bits.endsWith(leftover)) return rows;
  const words = rows.slice(0, -1).map(({ cells }) => cells.code ?? '');
  const isSound = bits.startsWith(words.join('')) && words.every((word) => code.symbolOf(word));
  return isSound ? rows : rows.slice(0, -1);
}

function markText(
  written: readonly string[] | undefined,
  right: readonly string[],
  own: readonly string[],
  lostRows: number,
): CellMark {
  if (!written?.length) return BLANK;
  // The message "a b" is typed just like the symbols a and b set apart, and is read as those.
  const isSpacedOut = /^\S(?:␣[^␣])+$/u.test(right.join(''));
  if (isSpacedOut && right.join('').replaceAll('␣', '') === written.join('')) return CORRECT;
  if (matchesWithGaps(written, right, 0)) return CORRECT;
  // A step that the table skips may still be in the text.
  if (own.length > 0 && matchesWithGaps(written, own, lostRows)) return CARRIED;
  const [text, source] = own.length > 0 ? [own, 'your table'] : [right, 'the message'];
  const place = written.findIndex((symbol, index) => symbol !== text[index]);
  const message =
    place < 0
      ? `Your text stops after ${counted(written.length, 'symbol')}, before the end of ${source}.`
      : place >= text.length
        ? `Your text goes on after the end of ${source}.`
        : `Symbol ${place + 1} of your text is ${at(written, place)}, which is not what ${source} has there.`;
  return wrong('wrong-text', message);
}

/** Whether the text is these symbols in order, with at most `gaps` others among them. */
function matchesWithGaps(
  text: readonly string[],
  symbols: readonly string[],
  gaps: number,
): boolean {
  let found = 0;
  for (const symbol of text) if (symbol === symbols[found]) found++;
  return found === symbols.length && text.length <= symbols.length + gaps;
}
