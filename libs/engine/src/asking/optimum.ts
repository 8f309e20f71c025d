// The field `optimum`, which the engine adds to every kind that has an optimum and no field for it.
import type { Answer } from '../answer.js';
import type { Cells, Form, FormSlot } from '../form.js';
import type { Worked } from '../kinds/kind.js';
import { markNumber } from '../marking/mark-field.js';
import type { Marker, Work } from '../marking/marker.js';
import { type CellMark, type Marks, wrong } from '../marking/marks.js';
import { decimalPlaces, equal, type Exact, isRoundingOf } from '../numbers/exact.js';
import { sameValue } from '../trace/formulas.js';
import { say } from '../words.js';
import { OPTIMUM } from './selection.js';

const ALIASES = ['optimum', 'result', 'answer', 'optimal value'];

export interface OptimumField {
  slot: FormSlot;
  value: Exact;
  /** The column whose last cell it is, if there is one. */
  column: string | undefined;
}

/** Whether a field of the solution holds the optimum, so that a second one would add nothing. */
export function isOptimumInField({ optimum, fields }: Worked<Cells, Cells>): boolean {
  return Object.values(fields).some((value) => !!optimum && sameValue(value ?? false, optimum));
}

export function optimumField(
  { columns }: Form,
  { optimum: value, steps }: Worked<Cells, Cells>,
  label = 'Optimum',
): OptimumField | undefined {
  if (!value) return undefined;
  const last = steps.at(-1)?.cells ?? {};
  const column = columns.findLast(({ key }) => sameValue(last[key] ?? false, value));
  const aliases = column ? [...ALIASES, column.key, ...(column.aliases ?? [])] : ALIASES;
  return {
    slot: { key: OPTIMUM, label, type: 'number', isExtra: true, aliases, hints: column?.hints },
    value,
    column: column?.key,
  };
}

export function withOptimum(
  marker: Marker<Cells, Cells>,
  field: OptimumField,
): Marker<Cells, Cells> {
  const { column, value } = field;
  const completed = ({ rows, fields }: Work<Cells, Cells>): Work<Cells, Cells> => ({
    rows,
    fields: { ...fields, [OPTIMUM]: (column && rows.at(-1)?.[column]) || value },
  });
  return {
    ...marker,
    mark: (answer) => {
      const marks = marker.mark(answer);
      return {
        ...marks,
        fields: { ...marks.fields, [OPTIMUM]: markOptimum(field, answer, marks) },
      };
    },
    wrongRules: () =>
      marker
        .wrongRules()
        .map((rule) => ({ ...rule, work: (random) => completed(rule.work(random)) })),
    simulate: (...args) => {
      const work = marker.simulate(...args);
      return work && completed(work);
    },
  };
}

/** It carries from the last row of a finished table, unless nothing carries from that row. */
function markOptimum(
  { slot, value, column }: OptimumField,
  { rows, fields }: Answer,
  marks: Marks,
): CellMark {
  const lastMark = column && marks.rows.findLast((row) => !row.isUnneeded)?.cells[column];
  const carries = !!lastMark && lastMark.verdict !== 'missing' && lastMark.code !== 'unrelated';
  const own = carries ? (rows.at(-1)?.cells[column] as Exact | undefined) : undefined;
  const matches = decimalPlaces(value) === undefined ? isRoundingOf : equal;
  const name = slot.label.toLowerCase();
  return markNumber(fields[OPTIMUM] as Exact, { right: value, own: [own], matches }, (written) =>
    wrong(
      'wrong-optimum',
      say`${written} is not the ${name}${own ? ', and is not what your table ends with' : ''}.`,
    ),
  );
}
