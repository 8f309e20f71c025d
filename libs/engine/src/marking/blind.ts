import type { Answer } from '../answer.js';
import { isListValue } from '../form.js';
import { equal, type Exact, ONE, ZERO } from '../numbers/exact.js';
import { mapCells, type Marks, wrong } from './marks.js';

const NO_WORK = wrong(
  'unrelated',
  'Your table repeats one number, so this is not counted as following from it.',
);

/**
 * A table that holds one number throughout agrees with itself by accident (0 + 0 = 0), and must not
 * earn carried credit for that. Unless the number is 0 or 1, a single row may do so honestly, and so
 * may rows about different things: equal leaves of a level tree, or activities turned down.
 */
export function isBlind({ rows }: Answer): boolean {
  let only: Exact | undefined;
  let count = 0;
  for (const { cells } of rows) {
    for (const value of Object.values(cells)) {
      if (typeof value !== 'object') continue;
      for (const item of isListValue(value) ? value : [value]) {
        if (typeof item === 'string') continue;
        if (!equal((only ??= item), item)) return false;
        count++;
      }
    }
  }
  if (only === undefined || count < 2) return false;
  if (equal(only, ZERO) || equal(only, ONE)) return true;
  const cells = rows.flatMap((row) => Object.values(row.cells));
  return rows.length > 1 && new Set(cells.filter((cell) => typeof cell === 'string')).size < 2;
}

export function withoutCarry(marks: Marks): Marks {
  return mapCells(marks, (mark) => (mark.verdict === 'carried' ? NO_WORK : mark));
}
