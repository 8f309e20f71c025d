import { invalidProblem } from '../errors.js';
import type { Cells, FormSlot } from '../form.js';
import { asAnswer, type Marker, type Work } from '../marking/marker.js';
import type { CellMarks, Marks } from '../marking/marks.js';
import { seededRandom } from '../random.js';
import type { Sheet } from '../sheet.js';
import type { Solution } from '../solution.js';
import { listed } from '../words.js';
import { named, type Selection } from './selection.js';

const TIE_BREAKS_TRIED = 6;
/** A shorter column may match the givens by chance. */
const FEWEST_COPIED = 3;

/**
 * Tries the marker on right answers with only the asked cells, under several tie-breaks, so that a
 * kind need not say which of its cells can be marked without which.
 */
export function checkMarkable(
  marker: Marker<Cells, Cells>,
  selection: Selection,
  solution: Work<Cells, Cells>,
): void {
  const needed = selection.whole.columns.filter(
    (slot) => marker.neededColumns?.includes(slot.key) && !selection.columns.includes(slot),
  );
  if (selection.hasTable && needed.length > 0) {
    throw invalidProblem(
      'ask',
      `Many steps are right here, so a row cannot be marked unless it says which one it makes. Ask for ${listed(needed.map(named))} too, or for no table.`,
    );
  }
  const random = seededRandom('ask');
  const works = [solution];
  for (let tried = 0; tried < TIE_BREAKS_TRIED; tried++) {
    works.push(marker.simulate('knows-it', random) ?? solution);
  }
  for (const work of works) {
    const answer = asAnswer(work);
    // A row with nothing in it never reaches the marker.
    const rows = answer.rows.filter(({ cells }) => Object.keys(cells).length > 0);
    const faults = slotsNotCorrect(marker.mark({ ...answer, rows }), selection);
    if (faults.length === 0) continue;
    const others = selection.leftOut.filter((slot) => !slot.given);
    throw invalidProblem(
      'ask',
      `${listed(faults.map(named))} cannot be marked without more of the student's work: a right answer could lose marks. Ask for ${listed(others.map(named), 'or')} too.`,
    );
  }
  const { rows, fields } = marker.mark(asAnswer(solution));
  const earns =
    rows.some((row) => !row.optional && row.entries?.length !== 0) ||
    Object.keys(fields).length > 0;
  if (!earns || slotsNotCorrect(marker.mark({ rows: [], fields: {} }), selection).length === 0) {
    throw invalidProblem(
      'ask',
      'Nothing in that choice earns marks in this problem. Ask for more.',
    );
  }
}

function slotsNotCorrect({ rows, fields }: Marks, selection: Selection): FormSlot[] {
  const isOff = (cells: CellMarks, key: string): boolean =>
    (cells[key]?.verdict ?? 'correct') !== 'correct';
  return [
    ...selection.columns.filter(({ key }) => rows.some(({ cells }) => isOff(cells, key))),
    ...selection.fields.filter(({ key }) => isOff(fields, key)),
  ];
}

/** Refuses a table that only repeats the givens, and an extra field that a given cell answers. */
export function checkNotCopied(
  { figures, given }: Sheet,
  selection: Selection,
  { rows, fields }: Solution['answer'],
): void {
  const lists = figures.flatMap((figure) =>
    figure.type === 'table'
      ? [
          ...figure.headings.map((_heading, index) => figure.rows.map((row) => row[index])),
          ...figure.rows.flatMap((row) => [row, row.slice(1)]),
        ].map(String)
      : [],
  );
  const columns = selection.columns.filter((slot) => !slot.given);
  const isCopied = ({ key }: FormSlot): boolean =>
    lists.includes(String(rows.map((row) => row[key])));
  if (selection.leftOut.length > 0 && rows.length >= FEWEST_COPIED && columns.every(isCopied)) {
    throw invalidProblem(
      'ask',
      `${listed(columns.map(named))} can be copied from the givens, in their order. Ask for another column too.`,
    );
  }
  const lastRow = given.find(({ row }) => row === rows.length)?.cells ?? {};
  const shown = selection.fields.find(
    (field) =>
      field.isExtra &&
      columns.some(({ key }) => key in lastRow && lastRow[key] === fields[field.key]),
  );
  if (shown) {
    throw invalidProblem(
      'ask',
      `${named(shown)} can be copied from the last row, which is filled in. Leave one of the two out.`,
    );
  }
}
