// A column of states may be asked for as it stands before each step. That is the same column moved
// down one row, so it is moved back for the kind's marker, and the marks are moved down again.
import type { Answer } from '../answer.js';
import type { Cells, Form, FormSlot } from '../form.js';
import type { Marker, Work } from '../marking/marker.js';
import { type CellMark, earnsCredit, type Marks } from '../marking/marks.js';
import { withUnwritten } from '../marking/step-rules.js';

/** A column of states before each step. */
export type BeforeSlot = FormSlot & { insteadOf: string };

/** Adds such a column for each one that has a `before` label. They come first, as they are read first. */
export function withBeforeColumns(form: Form): Form {
  const given = form.columns.filter((slot) => slot.given);
  const asked = form.columns.filter((slot) => !slot.given);
  const before = asked.flatMap(({ before: label, ...slot }): BeforeSlot[] => {
    if (label === undefined) return [];
    const { key, hints, aliases = [] } = slot;
    const fits = hints?.fits;
    return [
      {
        ...slot,
        key: `${key}Before`,
        label,
        aliases: [key, slot.label, ...aliases],
        hints: hints && { ...hints, fits: fits && ((values, rows) => fits(values, rows - 1)) },
        isExtra: true,
        insteadOf: key,
        phrase: undefined,
        keepsSum: false,
      },
    ];
  });
  return { ...form, columns: [...given, ...before, ...asked] };
}

export function beforeSlotsOf(columns: readonly FormSlot[]): BeforeSlot[] {
  return columns.filter((slot): slot is BeforeSlot => slot.insteadOf !== undefined);
}

/** The rows, each with the states that the one above it left. */
export function withStatesBefore(
  rows: readonly Cells[],
  slots: readonly BeforeSlot[],
  start: Cells = {},
): Cells[] {
  return rows.map((row, index) => {
    const above = rows[index - 1] ?? start;
    const before = slots.map(({ key, insteadOf }) => [key, above[insteadOf]] as const);
    return { ...row, ...Object.fromEntries(before) };
  });
}

export function beforeMarker(
  marker: Marker<Cells, Cells>,
  slots: readonly BeforeSlot[],
  start: Cells | undefined,
): Marker<Cells, Cells> {
  const moved = ({ rows, fields }: Work<Cells, Cells>): Work<Cells, Cells> => ({
    rows: withStatesBefore(rows, slots, start),
    fields,
  });
  return {
    neededColumns: marker.neededColumns,
    mark: (answer) => movedDown(marker.mark(movedBack(answer, slots)), slots),
    wrongRules: () =>
      marker.wrongRules().map((rule) => ({
        ...rule,
        work: (random) => moved(rule.work(random)),
        explains: (answer, inEveryCell) => rule.explains(movedBack(answer, slots), inEveryCell),
      })),
    simulate: (...args) => {
      const work = marker.simulate(...args);
      return work && moved(work);
    },
  };
}

/** The state after the last step has no row to stand in, and that before the first is given. */
export function movedBack(answer: Answer, slots: readonly BeforeSlot[]): Answer {
  const keys = slots.map((slot) => slot.insteadOf);
  const rows = answer.rows.flatMap(({ number, cells }, index) => {
    const below = answer.rows[index + 1]?.cells;
    const own: Cells = { ...cells };
    for (const { key, insteadOf } of slots) [own[key], own[insteadOf]] = [undefined, below?.[key]];
    if (Object.values(own).every((cell) => cell === undefined)) return [];
    return { number, cells: below ? own : withUnwritten(own, keys) };
  });
  const unaskedColumns = answer.unaskedColumns?.filter((key) => !keys.includes(key));
  return { ...answer, rows, unaskedColumns };
}

function movedDown(marks: Marks, slots: readonly BeforeSlot[]): Marks {
  let above: Partial<Record<string, CellMark>> = {};
  const rows = marks.rows.map((row) => {
    const cells = { ...row.cells };
    const isStep = row.answerRow !== undefined && Object.values(cells)[0]?.verdict !== 'extra';
    for (const { key, insteadOf } of slots) {
      const mark = isStep ? fromRowAbove(above[insteadOf]) : row.cells[insteadOf];
      if (mark) cells[key] = mark;
    }
    if (isStep) above = row.cells;
    const isSound = slots.every(({ key }) => !cells[key] || earnsCredit(cells[key]));
    return { ...row, cells, optional: row.optional && isSound };
  });
  const deciding = marks.deciding?.map(
    (key) => slots.find(({ insteadOf }) => insteadOf === key)?.key ?? key,
  );
  return { ...marks, rows, deciding };
}

function fromRowAbove(mark: CellMark | undefined): CellMark | undefined {
  if (mark?.verdict !== 'wrong') return mark;
  return {
    ...mark,
    message: `This comes from the step in the row above. For that row: ${mark.message}`,
  };
}
