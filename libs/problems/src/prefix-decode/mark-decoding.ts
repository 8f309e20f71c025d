import {
  type AnswerRow,
  at,
  BLANK,
  CARRIED,
  type CellMark,
  CORRECT,
  counted,
  earnsCredit,
  type Marker,
  type Random,
  runTrace,
  traceMarker,
  type Work,
  wrong,
} from '#engine';
import type { Code } from './code.js';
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
      // One misread bit may run several codewords into one, and still costs only its row.
      const first = marks.rows.findIndex((row) => row.isUnneeded);
      const rows = marks.rows.map((row, index) =>
        row.isUnneeded && index > first ? { ...row, isUnneeded: false, optional: true } : row,
      );
      const right = decoding.message.map((entry) => entry.symbol);
      const lost = rows.filter(({ cells }) => !Object.values(cells).every(earnsCredit)).length;
      const carries = lost <= Math.max(2, rows.length / 3);
      const own = carries ? textOf(answer.rows.map(({ cells }) => cells)) : [];
      const text = markText(answer.fields.text, right, own, lost);
      return { ...marks, rows, fields: { text } };
    },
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
