import { isFilled, type Line } from '../files/line.js';
import { hasQuotes, splitLines, splitText, tableText } from '../files/split-text.js';
import type { Grid } from './table.js';
import type { Vocabulary } from './vocabulary.js';

const MARKDOWN_RULE = /^[ \t:|]{0,9}-{3}[-: \t]*\|/m;
const LATEX_ROW = /^[^&\n]*&.*\\\\/m;
const LATEX_FRAME = /\\\\|\\(?:hline|(?:top|mid|bottom)rule|centering)|\\(?:begin|end)\{.*/g;

/** Yields the ways to split the text, likeliest first. The first is usually the only one needed. */
export function* gridsOfText(decoded: string, vocabulary: Vocabulary): Generator<Grid> {
  const { text, separators, isDeclared } = tableText(decoded);
  const start = text.slice(0, 10_000);
  if (LATEX_ROW.test(start) && !vocabulary.symbols.has('&')) {
    yield { lines: splitText(text.replace(LATEX_FRAME, ''), '&'), separator: '|' };
  }
  // A word processor turns the straight quotes of a CSV file into curly ones.
  const curlyQuotes = !vocabulary.hasPunctuationNames;
  // The cells of a Markdown table may be padded with tabs.
  const marks = new Set(
    MARKDOWN_RULE.test(start) && !isDeclared ? ['|', ...separators] : separators,
  );
  // A file of one column has quotes, but no separator to show that it is CSV.
  if (marks.size === 0 && hasQuotes(text, curlyQuotes)) marks.add(',');
  for (const separator of marks) {
    for (const quotes of vocabulary.symbols.has('"') ? [true, false] : [true]) {
      yield { lines: splitText(text, separator, { quotes, curlyQuotes }), separator };
    }
  }
  if (!isDeclared) yield { lines: splitLines(text) };
}

export function gridsOfWorksheet(lines: Line[], vocabulary: Vocabulary): Iterable<Grid> {
  const isPasted = ({ cells, textCells }: Line): boolean =>
    !cells.slice(1).some(isFilled) && cells.every((cell) => cell === '' || textCells?.has(cell));
  if (!lines.every(isPasted)) return [{ lines, separator: '\t' }];
  return gridsOfText(lines.map(({ cells }) => cells[0] ?? '').join('\n'), vocabulary);
}
