import { about, type FormOf, integer, type SheetText, solveRecurrence, ZERO } from '#engine';
import { stringColumns, stringsPage } from '../strings/sheet.js';
import type { Row } from '../strings/table.js';
import { readAlignment } from './alignment.js';
import { type Fields, type Problem, problemOf } from './problem.js';
import { distances } from './recurrence.js';

export function form(problem: Problem): FormOf<Row, Fields> {
  const { x, y, insertCost, deleteCost } = problem;
  const most = integer(x.length * deleteCost + y.length * insertCost);
  return {
    columns: stringColumns(problem, {
      label: 'Distance to each prefix of y',
      phrase: 'the least cost of turning x, up to that letter, into each prefix of y',
      aliases: ['distances', 'costs', 'd', 'E'],
      most,
    }),
    fields: [
      {
        key: 'distance',
        label: 'Edit distance',
        type: 'number',
        aliases: [
          'optimum',
          'cost',
          'total cost',
          'minimum cost',
          'levenshtein distance',
          'answer',
        ],
        hints: { whole: true, least: ZERO, most },
      },
      {
        key: 'alignment',
        label: 'Alignment',
        phrase: 'an alignment of the least cost',
        type: 'name',
        aliases: ['optimal alignment', 'best alignment', 'an alignment'],
        read: (typed) => readAlignment(problem, typed),
      },
    ],
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { insertCost, deleteCost, substituteCost } = problem;
  const costs =
    insertCost === deleteCost && insertCost === substituteCost
      ? `Inserting, deleting or replacing a letter costs ${insertCost}.`
      : `Inserting a letter costs ${insertCost}, deleting one costs ${deleteCost}, and replacing one costs ${substituteCost}.`;
  const [x, y] = problem.y.join('') === 'QRP' ? ['UT', 'UVT'] : ['QP', 'QRP'];
  const { rows } = solveRecurrence(distances(problemOf(Array.from(x), Array.from(y), problem)));
  return {
    prompt: `Find the edit distance from x to y, by dynamic programming: the least cost of turning x into y. ${costs}`,
    steps: [
      'For each letter of x write one row: the least cost of turning x, up to that letter, into each prefix of y.',
      'Then give the edit distance, and an alignment that has this cost.',
    ],
    ...stringsPage(problem, [
      'Keeping a letter costs nothing.',
      about(
        'alignment',
        'For the alignment write x, a slash and y, with "-" for each gap, so that both have the same length. "CA-TS / CORT-" keeps C, replaces A with O, inserts R, keeps T and deletes S. Any alignment of the least cost is right.',
      ),
    ]),
    example: { given: `Row 2 for x = ${x} and y = ${y}`, row: rows[1] ?? {} },
  };
}
