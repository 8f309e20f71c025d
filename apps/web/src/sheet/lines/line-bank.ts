import type { Sheet } from '../../api/types';
import type { TableData } from '../../pictures/prose-figure';

/** The lines of text that a sheet offers, where the answer is some of them in order. */
export interface LineBank {
  /** Of the column that holds the lines' letters. */
  key: string;
  figure: TableData;
}

export function lineBankOf({ columns, figures }: Sheet): LineBank | undefined {
  const column = columns.find(({ linesIn }) => linesIn !== undefined);
  const figure = figures[column?.linesIn ?? -1];
  return column && figure?.type === 'table' ? { key: column.key, figure } : undefined;
}

export function textOfLine({ figure }: LineBank, letter: string | undefined): string | undefined {
  return figure.rows.find(([label]) => label === letter)?.[1];
}

export function figuresBesideLines(sheet: Sheet): Sheet['figures'] {
  const lines = lineBankOf(sheet)?.figure;
  return sheet.figures.filter((figure) => figure !== lines);
}

export function answerLabel(sheet: Sheet): string {
  return lineBankOf(sheet) || sheet.columns.length === 0 ? 'Your answer' : 'Your table';
}
