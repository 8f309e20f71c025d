import type { Form } from '#engine';
import { isFilled, type Line } from '../files/line.js';
import { splitLines, splitText, tableText } from '../files/split-text.js';
import { vocabularyOf } from './vocabulary.js';

const MARKDOWN_RULE = /^[ \t:|]{0,9}-{3}[-: \t]*\|/m;

/** One way to split a file into cells. */
export interface Grid {
  lines: Line[];
  /** The separator between cells. It is undefined for plain text, whose lines are not yet split. */
  separator?: string;
}

/**
 * Yields the ways to split the text, likeliest first. They are made lazily, because the first is
 * usually the only one needed.
 */
export function* gridsOfText(decoded: string, form: Form): Generator<Grid> {
  const vocabulary = vocabularyOf(form);
  // A word processor turns the straight quotes of a CSV file into curly ones, which is undone here.
  const straightensQuotes = !vocabulary.hasPunctuationNames;
  const { text, separators, isDeclared } = tableText(decoded, { straightensQuotes });
  // The cells of a Markdown table may be padded with tabs.
  const isMarkdown = separators.includes('|') && MARKDOWN_RULE.test(text.slice(0, 10_000));
  for (const separator of isMarkdown ? new Set(['|', ...separators]) : separators) {
    yield { lines: splitText(text, separator), separator };
    if (vocabulary.isSymbol('"')) {
      yield { lines: splitText(text, separator, { quotes: false }), separator };
    }
  }
  if (isDeclared) return;
  // A file of one column has quotes, but no separator to show that it is CSV.
  if (separators.length === 0 && text.includes('"')) {
    yield { lines: splitText(text, ','), separator: ',' };
  }
  yield { lines: splitLines(text) };
}

export function gridsOfWorksheet(lines: Line[], form: Form): Iterable<Grid> {
  const isPastedText = lines.every(
    ({ cells, textCells }) =>
      !cells.slice(1).some(isFilled) && cells.every((cell) => cell === '' || textCells?.has(cell)),
  );
  if (!isPastedText) return [{ lines, separator: '\t' }];
  return gridsOfText(lines.map(({ cells }) => cells[0] ?? '').join('\n'), form);
}
