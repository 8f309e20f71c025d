// A miscopied name can look like a legal tie-break, so that only the rows below it seem wrong.
import type { Answer } from '../answer.js';
import { at } from '../arrays.js';
import type { Cells } from '../form.js';
import type { Codes } from '../marking/codes.js';
import { countMistakes } from '../marking/count-mistakes.js';
import { earnsCredit, type Marks, wrong } from '../marking/marks.js';
import { sameValue } from './formulas.js';

/** A table that lacks more steps than this has another cause than copying. */
const MOST_MISCOPIES = 2;
/** Each row that is tried costs a marking of the whole table. */
const MOST_SUSPECTS = 4;

const MISCOPIED = wrong(
  'miscopied',
  'Your other rows fit only if this cell says something else. Check that you copied it correctly.',
);

/** The row at `index` would be `step`, but for its cell under `key`. */
interface Miscopy {
  index: number;
  key: string;
  step: Cells;
}

/** What is needed of a trace in which every legal run has the same steps, in some order. */
export interface FixedSteps<Row, Fields> {
  steps: () => readonly Cells[];
  deciding: readonly string[];
  codes: Codes;
  mark: (answer: Answer<Row, Fields>) => Marks;
}

/** Marks the table as written, unless one or two miscopied cells explain it with fewer mistakes. */
export function markWithMiscopies<Row extends Cells, Fields>(
  { steps, deciding, codes, mark }: FixedSteps<Row, Fields>,
  answer: Answer<Row, Fields>,
): Marks {
  let best = mark(answer);
  let least = countMistakes(best, codes);
  if (least.mistakes < 2) return best;
  const written = answer.rows.map(({ cells }) => cells);
  for (const miscopies of possibleMiscopies(steps(), written, deciding)) {
    const marks = markAsMeant(mark, answer, miscopies);
    if (!marks) continue;
    const counts = countMistakes(marks, codes);
    if ((counts.mistakes - least.mistakes || counts.wrongDecisions - least.wrongDecisions) < 0)
      [best, least] = [marks, counts];
  }
  return best;
}

/** A step that no row shows may be in a row that is one cell away from it, and is one too many. */
function possibleMiscopies(
  steps: readonly Cells[],
  written: readonly Cells[],
  deciding: readonly string[],
): Miscopy[][] {
  const keysOff = (row: Cells, step: Cells): string[] =>
    deciding.filter((key) => !sameValue(row[key] ?? [], step[key] ?? []));
  const isSame = (row: Cells, step: Cells): boolean => keysOff(row, step).length === 0;
  const spare = [...written];
  const lacking: Cells[] = [];
  for (const step of steps) {
    const place = spare.findIndex((row) => isSame(row, step));
    if (place >= 0) spare.splice(place, 1);
    else if (lacking.push(step) > MOST_MISCOPIES) return [];
  }
  let sets: Miscopy[][] = [[]];
  for (const step of lacking) {
    const suspects = written.flatMap((row, index): Miscopy[] => {
      const [key, ...others] = keysOff(row, step);
      if (key === undefined || others.length > 0 || row[key] === undefined) return [];
      return spare.some((other) => isSame(row, other)) ? [{ index, key, step }] : [];
    });
    sets = sets.flatMap((set) => [
      set,
      ...suspects
        .slice(0, MOST_SUSPECTS)
        .filter(({ index }) => set.every((other) => other.index !== index))
        .map((suspect) => [...set, suspect]),
    ]);
  }
  return sets.slice(1);
}

function markAsMeant<Row extends Cells, Fields>(
  mark: FixedSteps<Row, Fields>['mark'],
  answer: Answer<Row, Fields>,
  miscopies: readonly Miscopy[],
): Marks | undefined {
  const meant = [...answer.rows];
  for (const { index, key, step } of miscopies) {
    const row = at(meant, index);
    meant[index] = { ...row, cells: { ...row.cells, [key]: step[key] } };
  }
  const marks = mark({ ...answer, rows: meant });
  const rows = marks.rows.map((row) => {
    const found = miscopies.find(({ index }) => at(meant, index).number === row.answerRow);
    if (!found) return row;
    return { ...row, optional: false, cells: { ...row.cells, [found.key]: MISCOPIED } };
  });
  // A cell is not said to be miscopied unless the rest of its row then fits.
  const fits = marks.rows.every(
    (row, place) => row === rows[place] || Object.values(row.cells).every(earnsCredit),
  );
  return fits ? { ...marks, rows } : undefined;
}
