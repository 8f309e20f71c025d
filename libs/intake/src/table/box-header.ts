import { findSlot, type FormSlot, isNoteHeading, isStepHeading, normalise } from '#engine';
import { isBlank } from '../files/line.js';
import { columnOf, type Header, type Target } from './targets.js';
import type { SheetVocabulary } from './vocabulary.js';

/** "d(B)", "dist[B]", "key B", "d_B" or "B.d". */
const STEM_AND_BOX = /^(\p{L}+) ?[([{ _]\{?(.+?)[)\]}]?$/u;
const BOX_AND_STEM = /^(.+)\.(\p{L}+)$/u;

/**
 * Reads a header that has a heading over each box of a list, as "Vertex, A, B, C" has. The boxes may
 * stand in any order. Undefined if the line is no such header.
 */
export function readBoxHeader(
  cells: readonly string[],
  vocabulary: SheetVocabulary,
  isPlainText: boolean,
): Header | undefined {
  const { columns: all } = vocabulary.form;
  // Capacities and other numbers from 0 are read as the numbered headings of any list are.
  const lists = all.filter(({ headings, hints }) => headings && !hints?.fits);
  if (lists.length === 0 || cells.length > 10 + lists.length * (lists[0]?.length ?? 0))
    return undefined;

  const placed = new Map(lists.map((list) => [list, new Set<number>()]));
  const boxIn = (candidates: readonly FormSlot[], heading: string): Target | undefined => {
    for (const column of candidates) {
      const box = indexAmong(column.headings ?? [], heading);
      if (box < 0 || placed.get(column)?.has(box) !== false) continue;
      placed.get(column)?.add(box);
      return { column, box };
    }
    return undefined;
  };
  const listsCalled = (stem: string): FormSlot[] => lists.filter((list) => findSlot([list], stem));
  const targets: Target[] = [];
  for (const cell of cells) {
    const text = normalise(cell.slice(0, 100));
    const [, stem = '', inner = ''] = STEM_AND_BOX.exec(text) ?? [];
    const [, before = '', suffix = ''] = BOX_AND_STEM.exec(text) ?? [];
    const column = vocabulary.meaningOf(text)?.column;
    const target =
      boxIn(lists, text) ??
      boxIn(listsCalled(stem), inner) ??
      boxIn(listsCalled(suffix), before) ??
      (column ? { column } : isNoteHeading(text) ? 'ignored' : undefined) ??
      (targets.length === 0 && isStepHeading(text) && !/[^\p{L} #.]/u.test(text)
        ? 'step'
        : undefined);
    if (!target) return undefined;
    targets.push(target);
  }

  const spread = lists.filter((list) => placed.get(list)?.size);
  const whole = targets.flatMap(
    (target) => (boxOf(target) === undefined && columnOf(target)) || [],
  );
  const columns = [...new Set(targets.flatMap((target) => columnOf(target) ?? []))];
  if (spread.length === 0 || columns.length < spread.length + whole.length) return undefined;
  if (spread.some((list) => placed.get(list)?.size !== list.length)) return undefined;
  // Numbers alone may be a row of the answer.
  if (!isBlank(cells[0]) && !cells.some((cell) => /\p{L}/u.test(cell))) return undefined;
  // Plain text is read from left to right, so there the boxes must be in the sheet's order.
  const isInOrder = targets.every((target, index) => {
    const [box, last] = [boxOf(target), targets[index - 1]];
    return !box || (boxOf(last) === box - 1 && columnOf(last) === columnOf(target));
  });
  if (isPlainText && !isInOrder) return undefined;

  // An empty corner stands over the one column that has no heading.
  const [unnamed, ...others] = all.filter((slot) => !columns.includes(slot) && !slot.headings);
  if (unnamed && others.length === 0 && isBlank(cells[0])) {
    return {
      targets: targets.with(0, { column: unnamed }),
      columns: [unnamed, ...columns],
      isExact: true,
    };
  }
  return { targets, columns, isExact: true };
}

export function boxOf(target: Target | undefined): number | undefined {
  return typeof target === 'object' && 'box' in target ? target.box : undefined;
}

/** Case does not matter, unless two headings differ only in that. */
function indexAmong(headings: readonly string[], typed: string): number {
  if (headings.includes(typed)) return headings.indexOf(typed);
  const [match, other] = headings.filter(
    (heading) => heading.toLowerCase() === typed.toLowerCase(),
  );
  return match === undefined || other !== undefined ? -1 : headings.indexOf(match);
}
