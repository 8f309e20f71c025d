import {
  type Answer,
  type CellMark,
  equal,
  type Exact,
  integer,
  type Marker,
  markNumber,
  type Marks,
  markSteps,
  sameValues,
  say,
  type StepRules,
  hasSeveralMistakes,
  wrong,
} from '#engine';
import { codes } from './codes.js';
import { judgeRow } from './judge-row.js';
import type { Fields, Problem, Row } from './problem.js';
import { State } from './state.js';
import { simulate, wrongRules } from './students.js';

export function marker(problem: Problem): Marker<Row, Fields> {
  return {
    mark: (answer) => mark(problem, answer),
    hasSeveralMistakes: (answer) => hasSeveralMistakes(stepRules(problem, answer), answer.rows),
    wrongRules: () => wrongRules(problem),
    simulate: (student, random) => simulate(problem, student, random),
  };
}

function stepRules(
  { start, method }: Problem,
  { rows, unaskedColumns = [] }: Answer<Row, Fields>,
): StepRules<State, Row> {
  const arraysAbove = new Map(rows.map(({ cells }, index) => [cells, rows[index - 1]?.cells.heap]));
  const written = new Map<Row | undefined, State | undefined>(
    rows.map(({ cells }) => [cells, cells.heap && new State([cells.heap], method, cells.removed)]),
  );
  return {
    columns: (['removed', 'heap'] as const).filter((key) => !unaskedColumns.includes(key)),
    codes,
    start: new State([start], method),
    stepsLeft: ({ heap }) => heap.length - 1,
    // A heap of one or two weights can be written in one way only.
    isForced: ({ heap }) => heap.length <= 3,
    advance: (state, row) => {
      const own = written.get(row);
      return own && state.reaches(own.heap) ? own : state.next;
    },
    judge: (state, row) => {
      if (state.heap.length < 2) return undefined;
      if (state.lastJudged?.row !== row) {
        const judgement = judgeRow(state, row, written.get(row), arraysAbove.get(row));
        state.lastJudged = { row, judgement };
      }
      return state.lastJudged.judgement;
    },
    restate: (state, { heap, removed = [] }) => {
      const isSame = heap
        ? state.heaps.some((own) => sameValues(own, heap))
        : state.lastRemoved && sameValues(removed, state.lastRemoved);
      return isSame ? state : undefined;
    },
  };
}

function mark(problem: Problem, answer: Answer<Row, Fields>): Marks {
  const { start, method } = problem;
  const { rows, end } = markSteps(stepRules(problem, answer), answer.rows);
  // Only a table that was worked to its end says how many merges the student made.
  const isWorkedOut = end.lostAt === undefined && answer.rows.at(-1)?.cells.heap?.length === 1;
  const markCount = (written: Exact | undefined, perMerge: number, noun: string): CellMark => {
    const right = integer(perMerge * (start.length - 1));
    const own = isWorkedOut ? [integer(perMerge * answer.rows.length)] : [];
    return markNumber(written, { right, own }, (count) => {
      const hint = equal(count, integer(perMerge * start.length))
        ? 'That is the count for one merge per weight, but the merging stops when one weight is left.'
        : 'Count them in one merge, then count the merges. Building the heap does not count.';
      return wrong('wrong-count', say`The number of ${noun} is not ${count}. ${hint}`);
    });
  };
  const { removals, inserts } = answer.fields;
  const fields = {
    removals: markCount(removals, method === 'insert' ? 2 : 1, 'removals'),
    inserts: markCount(inserts, 1, method === 'insert' ? 'inserts' : 'replacements'),
  };
  return { rows, fields, deciding: ['heap'] };
}
