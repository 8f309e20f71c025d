import { at, type Check, listed, say, solveRecurrence, type Worked } from '#engine';
import { agreesWithSearch } from '../strings/edit-graph.js';
import { hasTable, placeIn, type Row, type Rows } from '../strings/table.js';
import { costOf, type Pair, pairsOf } from './alignment.js';
import type { Fields, Problem } from './problem.js';
import { distances, waysAt } from './recurrence.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { rows, fields } = solveRecurrence(distances(problem));
  const edits = pairsOf(fields.alignment).flatMap(editOf);
  return {
    optimum: fields.distance,
    steps: rows.map((cells, row) => ({ cells, why: explain(problem, rows, row) })),
    fields,
    notes: [
      !hasTable(problem)
        ? say`One string is empty, so every letter of the other needs an edit. That costs ${fields.distance}.`
        : say`The last entry, ${fields.distance}, is the edit distance. Walk back from it, each time to an entry that it comes from. A diagonal step pairs two letters, a step up deletes a letter of x, and a step left inserts a letter of y.`,
      `That gives the alignment ${fields.alignment}${edits.length > 0 ? `: ${listed(edits)}` : ', with no edit'}.`,
    ],
    figures: [],
  };
}

function editOf([ofX, ofY]: Pair): string[] {
  if (ofX === ofY) return [];
  if (ofX === undefined) return [`insert ${ofY}`];
  return [ofY === undefined ? `delete ${ofX}` : `replace ${ofX} with ${ofY}`];
}

function explain(problem: Problem, rows: Rows, row: number): string {
  const { letter, best } = at(rows, row);
  const matches = problem.y.flatMap((other, index) => (other === letter ? index + 1 : []));
  const column = matches.at(-1) ?? problem.y.length;
  const ways = waysAt(problem, placeIn(rows, row, column)).map(
    (way) => say`${way.text()} = ${way.value}`,
  );
  const free =
    matches.length > 0
      ? `${letter} matches y in ${matches.length > 1 ? 'columns' : 'column'} ${listed(matches.map(String))}, where the diagonal is free.`
      : `${letter} is not in y, so every way has a cost.`;
  return say`Each entry is the cheapest of three ways: from the diagonal, from above and from the left. ${free} In column ${column} the ways are ${ways.join('; ')}. So it gets ${at(best, column)}.`;
}

export function verify(problem: Problem, { steps, fields, optimum }: Worked<Row, Fields>): Check[] {
  const rows = steps.map(({ cells }) => cells);
  const pairs = pairsOf(fields.alignment ?? '');
  const spelled = (line: number): string => pairs.map((pair) => pair[line] ?? '').join('');
  return [
    {
      name: 'table',
      claim:
        'Each entry is the length of a shortest path in the graph of edits, found by a search.',
      holds: agreesWithSearch(problem, problem, rows, (distance) => distance),
    },
    {
      name: 'alignment',
      claim: 'The alignment spells both strings, and costs what the last entry says.',
      holds:
        spelled(0) === problem.x.join('') &&
        spelled(1) === problem.y.join('') &&
        [fields.distance, optimum, (rows.at(-1)?.best ?? problem.start).at(-1)].every((one) =>
          one?.equals(costOf(problem, pairs)),
        ),
    },
  ];
}
