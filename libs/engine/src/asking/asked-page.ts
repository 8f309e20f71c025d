import { writeCells } from '../answer.js';
import type { Cells } from '../form.js';
import type { SheetText } from '../kinds/kind.js';
import type { Sheet } from '../sheet.js';
import { named, only, type Selection } from './selection.js';
import { beforeSlotsOf, withStatesBefore } from './state-before.js';
import { askedConventions, askedPrompt } from './wording.js';

type AskedPage = Omit<Sheet, 'title' | 'columns' | 'fields'>;

const NO_EXAMPLE = { given: '', row: {} };

/** A kind's page, cut down to what is asked. `start` is the starting row that readers will know. */
export function askedPage(
  { example, given = [], start: shown, prompt, steps, ...page }: SheetText<Cells>,
  selection: Selection,
  start: Cells | undefined,
): AskedPage {
  const { columns, fields, whole, leftOut } = selection;
  // On a sheet that never has a table, the example shows fields.
  const exampleRow =
    whole.columns.length > 0 ? selection.inRow(example.row) : selection.inFields(example.row);
  const hasExample =
    selection.isDefault ||
    [...columns, ...fields].some((slot) => !slot.given && slot.key in exampleRow);
  const startRow = leftOut.length > 0 && !start ? {} : selection.inRow(shown ?? start ?? {});

  const before = beforeSlotsOf(columns);
  const first = only(withStatesBefore([{}], before, whole.start)[0] ?? {}, before);
  const givenRows = (selection.hasTable ? given : []).map(({ row, cells }) => ({
    row,
    cells: writeCells(selection.inRow(row === 1 ? { ...cells, ...first } : cells)),
  }));
  if (Object.keys(first).length > 0 && givenRows[0]?.row !== 1) {
    givenRows.unshift({ row: 1, cells: writeCells(first) });
  }
  return {
    prompt: askedPrompt({ prompt, steps }, selection),
    ...page,
    conventions: [
      ...askedConventions(page.conventions, selection),
      ...before.map(
        (slot) =>
          `${named(slot)} is the result of the row above. ${slot.key in first ? 'In row 1 it is filled in.' : 'Leave it blank in row 1.'}`,
      ),
    ],
    rows: selection.dropsTable ? 0 : page.rows,
    example: hasExample ? { given: example.given, row: writeCells(exampleRow) } : NO_EXAMPLE,
    ...(Object.keys(startRow).length > 0 && { start: writeCells(startRow) }),
    given: givenRows,
  };
}
