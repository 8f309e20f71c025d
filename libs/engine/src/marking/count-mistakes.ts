import { type Codes, isDecision } from './codes.js';
import { type CellMark, earnsCredit, type Marks } from './marks.js';

/** Counts of rows and fields. In a dynamic-programming table, each entry counts as a row. */
export interface MistakeCounts {
  /** Those that ask for a decision. */
  decisions: number;
  wrongDecisions: number;
  /** Those with a mistake of any type. */
  mistakes: number;
}

export function hasWrongDecision(cells: readonly CellMark[], codes: Codes): boolean {
  return cells.some((cell) => !earnsCredit(cell) && isDecision(codes, cell.code));
}

export function countMistakes({ rows, fields }: Marks, codes: Codes): MistakeCounts {
  const counts = { decisions: 0, wrongDecisions: 0, mistakes: 0 };
  let wasUnrelated = false;
  const count = (cells: readonly CellMark[], asksDecision: boolean): void => {
    const isSound = cells.every(earnsCredit);
    const isWrong = !isSound && hasWrongDecision(cells, codes);
    // The rows after an unrelated one already earn nothing. They are not further decisions.
    const isUnrelated = isWrong && cells.some((cell) => cell.code === 'unrelated');
    if (asksDecision || isWrong) counts.decisions++;
    if (isWrong && !(isUnrelated && wasUnrelated)) counts.wrongDecisions++;
    if (!isSound) counts.mistakes++;
    wasUnrelated = isUnrelated;
  };
  for (const { cells, entries, optional, isForced } of rows) {
    if (optional) continue;
    const marks = Object.values(cells);
    if (entries) for (const entry of entries) count([entry], true);
    else count(marks, !isForced && marks[0]?.verdict !== 'extra');
  }
  for (const field of Object.values(fields)) count([field], false);
  return counts;
}
