import type { Cells } from '../form.js';
import { BLANK, CARRIED, type CellMark, type CellMarks, CORRECT } from '../marking/marks.js';
import { markOf, type Mistake } from '../marking/step-rules.js';
import { markEntries } from './entries.js';
import { accepts, entriesOf } from './formulas.js';
import type { End } from './trace.js';

/** A field is right for the problem, or follows from the end of the student's own table. */
export function markFields<State, Fields>(
  formulas: object,
  written: Cells,
  truth: State,
  own: readonly State[],
  rows?: End<State, Fields>['rows'],
): CellMarks {
  const marks: CellMarks = {};
  const rightFields: Cells = {};
  const ownFields: Cells = {};
  const endAt = (state: State, left: Cells): End<State, Fields> => ({
    state,
    left: left as Required<Fields>,
    rows: left === ownFields ? rows : undefined,
  });
  for (const [key, formula] of entriesOf<End<State, Fields>>(formulas)) {
    const cell = written[key];
    const rightEnd = endAt(truth, rightFields);
    const value = formula.value(rightEnd);
    const follows = (state: State): boolean => {
      const end = endAt(state, ownFields);
      return cell !== undefined && accepts(formula, cell, formula.value(end), end);
    };
    const withEntries = (mark: CellMark, found: CellMark | Mistake): CellMark => {
      const entries = formula.filledIn && markEntries(cell, value, found);
      return entries ? { ...mark, entries } : mark;
    };
    if (cell === undefined) marks[key] = BLANK;
    else if (accepts(formula, cell, value, rightEnd)) marks[key] = CORRECT;
    else if ([...own, truth].some(follows)) marks[key] = withEntries(CARRIED, CARRIED);
    else {
      const end = endAt(own[0] ?? truth, ownFields);
      const found = formula.mistake(cell, formula.value(end), end);
      marks[key] = withEntries(markOf(found), found);
    }
    rightFields[key] = value;
    ownFields[key] = cell === undefined ? value : (formula.filledIn?.(cell, value) ?? cell);
  }
  return marks;
}

/** Blank ones are left out, since no tie-break makes them right. */
export function countWrong(fields: CellMarks): number {
  return Object.values(fields).filter((mark) => mark !== CORRECT && mark !== BLANK).length;
}
