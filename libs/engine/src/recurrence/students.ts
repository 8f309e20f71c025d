import type { Cells } from '../form.js';
import type { Student } from '../marking/marker.js';
import { add, equal, type Exact, integer, isFinite } from '../numbers/exact.js';
import type { Random } from '../random.js';
import type { Column, Filler } from './fill.js';
import type { Position } from './recurrence.js';

/** The table that a student writes. Undefined if the problem leaves them no room for their mistake. */
export function simulateTable<Row extends Cells, Fields extends Cells>(
  filler: Filler<Row, Fields>,
  student: Student,
  random: Random,
): readonly Required<Row>[] | undefined {
  if (student === 'knows-it') return filler.solution;
  if (student === 'guesses') {
    return filler.table((column, place) =>
      random.pick(column.choices?.(place) ?? [column.value(place)]),
    );
  }

  const chances: { column: Column<Row>; place: Position<Row>; value: Exact }[] = [];
  filler.table((column, place) => {
    const value = column.value(place);
    const hasChance =
      student === 'one-slip'
        ? isArithmetic(column, place, value)
        : otherChoices(column, place, value).length > 0;
    if (hasChance) chances.push({ column, place, value });
    return value;
  });
  if (chances.length === 0) return undefined;
  const { column, place, value } = random.pick(chances);
  const miswritten =
    student === 'one-slip'
      ? add(value, integer(random.between(1, 2)))
      : random.pick(otherChoices(column, place, value));
  return filler.table((other, here) =>
    other === column && here.row === place.row && here.index === place.index
      ? miswritten
      : other.value(here),
  );
}

/** A single number that is chosen, or an entry that is copied, has no arithmetic to slip in. */
function isArithmetic<Row>(
  { list, choices }: Column<Row>,
  place: Position<Row>,
  value: Exact,
): boolean {
  return isFinite(value) && (list ? !list.isCopy(value, place) : !choices);
}

function otherChoices<Row>({ choices }: Column<Row>, place: Position<Row>, value: Exact): Exact[] {
  return choices?.(place).filter((other) => !equal(other, value)) ?? [];
}
