import {
  type CellMark,
  compare,
  counted,
  equal,
  type Exact,
  integer,
  listed,
  say,
  wrong,
} from '#engine';
import { MAX_INSTANCE_ROWS } from './heuristic.js';
import type { Problem } from './problem.js';

export function stateConstraints({ size, min, max, useEnds, rule }: Problem): string {
  const rows = `Use ${size === undefined ? `at most ${MAX_INSTANCE_ROWS}` : `exactly ${size}`} ${rule.noun}, one per row.`;
  if (useEnds) {
    return `${rows} The smallest number in your table must be exactly ${min}, and the largest exactly ${max}.`;
  }
  const bounds = [min !== undefined && `at least ${min}`, max !== undefined && `at most ${max}`];
  const range = bounds.filter(Boolean).join(' and ');
  return range ? `${rows} Every number in your table must be ${range}.` : rows;
}

export function findBrokenLimit(
  { size, min, max, useEnds }: Problem,
  rowCount: number,
  numbers: readonly Exact[],
): CellMark | undefined {
  if (size !== undefined && rowCount !== size) {
    const message = `Your input has ${counted(rowCount, 'row')}, and must have exactly ${size}.`;
    return wrong('wrong-size', message);
  }
  const below = numbers.find((value) => min !== undefined && compare(value, integer(min)) < 0);
  const above = numbers.find((value) => max !== undefined && compare(value, integer(max)) > 0);
  const unused = (useEnds ? [min ?? 0, max ?? 0].map(integer) : []).filter(
    (end) => !numbers.some((value) => equal(value, end)),
  );
  const message =
    (below && say`${below} is below the smallest number allowed, ${min ?? 0}.`) ??
    (above && say`${above} is above the largest number allowed, ${max ?? 0}.`) ??
    (unused.length > 0 ? `Your table must also hold ${listed(unused)}.` : undefined);
  return message === undefined ? undefined : wrong('out-of-range', message);
}
