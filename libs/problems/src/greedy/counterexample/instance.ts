// Between the cells of an answer and the numbers that a heuristic runs on.
import { at, type Exact, integer, ZERO } from '#engine';
import { type Fields, type Heuristic, type Instance, type Row, VERTICES } from './heuristic.js';

export function rowOf({ columns }: Heuristic, numbers: readonly number[]): Row {
  return Object.fromEntries(
    columns.map((key, index) => {
      const number = at(numbers, index);
      return [key, isVertex(key) ? at(VERTICES, number % VERTICES.length) : integer(number)];
    }),
  );
}

/** Blank cells are left out. */
export function numbersOf({ columns }: Heuristic, row: Row): Exact[] {
  return columns.flatMap((key) => {
    const cell = row[key] ?? [];
    return typeof cell === 'string' ? integer(VERTICES.indexOf(cell)) : cell;
  });
}

export function givenOf({ given }: Heuristic, fields: Fields): Exact | undefined {
  return given ? fields[given] : ZERO;
}

export function instanceOf(rule: Heuristic, rows: readonly Row[], fields: Fields): Instance {
  return {
    rows: rows.map((row, index) => ({ place: index + 1, numbers: numbersOf(rule, row) })),
    given: givenOf(rule, fields) ?? ZERO,
  };
}

function isVertex(key: keyof Row): boolean {
  return key === 'from' || key === 'to';
}
