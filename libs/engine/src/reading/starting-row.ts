import { type Cells, type FormSlot, isListValue, type Value } from '../form.js';
import { equal, type Exact, isZero } from '../numbers/exact.js';
import { difference, sameValues, sorted } from '../numbers/multiset.js';

/**
 * Whether a row only repeats the starting row. It must show at least one starting value and nothing
 * that a step would add. A list may be padded with zeros, as dummy weights are.
 */
export function isStartingRow(cells: Cells, start: Cells, columns: readonly FormSlot[]): boolean {
  let showsStart = false;
  for (const slot of columns) {
    const value = cells[slot.key];
    if (value === undefined) continue;
    if (!isStartingValue(value, start[slot.key], slot)) return false;
    showsStart ||= start[slot.key] !== undefined;
  }
  return showsStart;
}

function isStartingValue(value: Value, given: Value | undefined, slot: FormSlot): boolean {
  if (slot.type === 'number') {
    return given === undefined ? isZero(value as Exact) : equal(value as Exact, given as Exact);
  }
  if (given === undefined || !isListValue(given) || !isListValue(value)) return value === given;
  if (value.length < given.length) return false;
  if (slot.type === 'names' && slot.headings) return String(value) === String(given);
  if (slot.type === 'names') return String(value.toSorted()) === String(given.toSorted());
  if (slot.ordered) return sameValues(value as Exact[], given as Exact[]);
  const { removed, added } = difference(sorted(given as Exact[]), value as Exact[]);
  return removed.length === 0 && added.every(isZero);
}
