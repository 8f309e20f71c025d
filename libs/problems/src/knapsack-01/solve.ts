import { at, type Check, type Exact, listed, say, type Worked, ZERO } from '#engine';
import { runGreedy } from './greedy.js';
import type { Fields, Problem, Row } from './problem.js';
import {
  emptyRow,
  type Entries,
  fillTable,
  type Piece,
  type Scaled,
  toExact,
  totalValue,
  toUnits,
} from './table.js';

export function solve(problem: Scaled): Worked<Row, Fields> {
  const { pieces, limit, scale } = problem;
  const table = fillTable(problem);
  const above = (index: number): Entries => table[index - 1] ?? emptyRow(limit);
  const known = new Map<bigint, Exact>();
  const exact = (units: bigint): Exact => {
    let value = known.get(units);
    if (!value) known.set(units, (value = toExact(units, scale)));
    return value;
  };

  const chosen = bestLoad(problem, table);
  const greedy = runGreedy(problem);
  const [value, greedyValue] = [exact(at(at(table, -1), limit)), exact(totalValue(greedy))];
  const outcome =
    value === greedyValue
      ? 'which here is the best'
      : say`which is ${value.sub(greedyValue)} short of the best`;
  return {
    optimum: value,
    steps: pieces.map((piece, index) => ({
      cells: { item: piece.item.name, best: at(table, index).map(exact) },
      why: explain(piece, above(index), at(table, index), exact),
    })),
    fields: { value, chosen: namesOf(chosen), greedyValue },
    notes: [
      say`The last entry, ${value}, is the best value. Walk up from it: where an entry differs from the one above, take that item and move left by its weight. That takes ${listed(namesOf(chosen))}.`,
      say`By ratio, skipping what does not fit, greedy takes ${listed(namesOf(greedy))} for a value of ${greedyValue}, ${outcome}.`,
    ],
    figures: [],
  };
}

/** Walks up from the last entry of the rows given, which may be only the first few. */
export function bestLoad({ pieces, limit }: Scaled, rows: readonly Entries[]): Piece[] {
  const chosen: Piece[] = [];
  for (let index = rows.length - 1, room = limit; index >= 0; index--) {
    if (at(rows, index)[room] === (rows[index - 1]?.[room] ?? 0n)) continue;
    chosen.unshift(at(pieces, index));
    room -= at(pieces, index).weight;
  }
  return chosen;
}

function namesOf(pieces: readonly Piece[]): string[] {
  return pieces.map((piece) => piece.item.name);
}

function explain(
  { item, weight }: Piece,
  above: Entries,
  row: Entries,
  exact: (units: bigint) => Exact,
): string {
  const { name, value } = item;
  if (weight >= row.length)
    return say`${name} weighs ${item.weight} and never fits, so this row is the same as the one above.`;
  const rule = say`Where ${name} fits, compare the entry above with ${value} plus the entry above at a capacity ${weight} less.`;
  const last = row.findLastIndex((entry, capacity) => entry !== above[capacity]);
  if (last < 0) return `${rule} Taking ${name} never wins, so the row stays the same.`;
  return say`${rule} At capacity ${last}, taking it gives ${value} + ${exact(at(above, last - weight))} = ${exact(at(row, last))}, which beats ${exact(at(above, last))}.`;
}

export function verify(problem: Problem, { steps, fields, optimum }: Worked<Row, Fields>): Check[] {
  const { pieces, limit, scale } = problem;
  const units = (value: Exact = ZERO): bigint | undefined => toUnits(value, scale);
  let front: Load[] = [{ weight: 0, value: 0n }];
  const isTableRight = pieces.every((piece, index) => {
    front = frontWith(front, piece, limit);
    const best = steps[index]?.cells.best ?? [];
    let place = 0;
    return (
      best.length === limit + 1 &&
      best.every((entry, capacity) => {
        if (front[place + 1]?.weight === capacity) place++;
        return units(entry) === at(front, place).value;
      })
    );
  });
  const names = new Set(fields.chosen);
  const chosen = pieces.filter(({ item }) => names.has(item.name));
  const value = units(fields.value);
  return [
    {
      name: 'table',
      claim:
        'Each entry is the value of the best subset that fits, from a list of unbeaten subsets.',
      holds: isTableRight && value === at(front, -1).value && units(optimum) === value,
    },
    {
      name: 'chosen',
      claim: 'The chosen items fit together and have the best value.',
      holds:
        chosen.reduce((total, { weight }) => total + weight, 0) <= limit &&
        totalValue(chosen) === value,
    },
    {
      name: 'greedy',
      claim:
        'The greedy value comes from taking, ratio by ratio, a subset that nothing more fits beside.',
      holds: problem.greedyValues.has(units(fields.greedyValue) ?? -1n),
    },
  ];
}

type Load = Pick<Piece, 'weight' | 'value'>;

/** The subsets that no other beats in both weight and value, lightest first. */
function frontWith(front: readonly Load[], piece: Piece, limit: number): Load[] {
  const taking = front.map(({ weight, value }) => ({
    weight: weight + piece.weight,
    value: value + piece.value,
  }));
  const all = [...front, ...taking.filter(({ weight }) => weight <= limit)];
  const unbeaten: Load[] = [];
  for (const load of all.sort((a, b) => a.weight - b.weight || Number(b.value - a.value))) {
    if (load.value > (unbeaten.at(-1)?.value ?? -1n)) unbeaten.push(load);
  }
  return unbeaten;
}
