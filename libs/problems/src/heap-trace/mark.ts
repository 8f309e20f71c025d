import {
  type Answer,
  type CellMark,
  type CellMarks,
  equal,
  type Exact,
  mistake,
  integer,
  type Judgement,
  markNumber,
  type Marks,
  markSteps,
  sameValues,
  say,
  wrong,
} from '#engine';
import { codes } from './codes.js';
import { judgeArray } from './judge-array.js';
import { judgeRemoved } from './judge-removed.js';
import type { Fields, Problem, Row } from './problem.js';
import { State } from './state.js';

const UNRELATED = mistake(
  'unrelated',
  () => 'This does not follow from the heap before it by one merge.',
);

export function mark(problem: Problem, answer: Answer<Row, Fields>): Marks {
  // Several ways of lining up the rows ask about the same state and row in turn.
  const latest = new WeakMap<State, { row: Row; judgement: Judgement<State, Row> }>();
  const judgeOnce = (state: State, row: Row): Judgement<State, Row> => {
    const known = latest.get(state);
    if (known?.row === row) return known.judgement;
    const judgement = judgeRow(state, row);
    latest.set(state, { row, judgement });
    return judgement;
  };
  const { rows, end } = markSteps<State, Row>(
    {
      columns: ['removed', 'heap'],
      codes,
      start: State.start(problem.start, problem.method),
      stepsLeft: (state) => state.heap.length - 1,
      advance: (state, row) =>
        row?.heap && state.reaches(row.heap) ? state.after(row.heap, row.removed) : state.next,
      judge: (state, row) => (state.heap.length > 1 ? judgeOnce(state, row) : undefined),
      restate,
    },
    answer.rows,
  );
  // Only a table that was worked to its end says how many merges the student made.
  const isWorkedOut = end.lostAt === undefined && answer.rows.at(-1)?.cells.heap?.length === 1;
  const ownMerges = isWorkedOut ? answer.rows.length : undefined;
  return { rows, fields: markCounts(problem, answer.fields, ownMerges) };
}

function judgeRow(state: State, row: Row): Judgement<State, Row> {
  const removed = row.removed && judgeRemoved(state, row.removed);
  if (!row.heap) {
    return removed?.isRelated
      ? { findings: { removed: removed.finding }, next: [state.next] }
      : { findings: { removed: UNRELATED }, next: [] };
  }
  const array = judgeArray(state, row.heap, removed?.pick);
  if (!array) {
    const finding = removed?.finding && (removed.isRelated ? removed.finding : UNRELATED);
    return { findings: { removed: finding, heap: UNRELATED }, next: [] };
  }
  return {
    findings: { removed: removed?.finding, heap: array.finding },
    next: [state.after(row.heap, row.removed)],
  };
}

function restate(state: State, { heap, removed }: Row): State | undefined {
  const isSame = heap
    ? state.heaps.some((own) => sameValues(own, heap))
    : removed && state.lastRemoved && sameValues(removed, state.lastRemoved);
  return isSame ? state : undefined;
}

function markCounts({ start, method }: Problem, fields: Fields, ownMerges?: number): CellMarks {
  const markCount = (written: Exact | undefined, perMerge: number, noun: string): CellMark => {
    const right = integer(perMerge * (start.length - 1));
    const own = ownMerges === undefined ? [] : [integer(perMerge * ownMerges)];
    return markNumber(written, { right, own }, (count) => {
      const hint = equal(count, integer(perMerge * start.length))
        ? 'That is the count for one merge per weight, but the merging stops when one weight is left.'
        : 'Count them in one merge, then count the merges. Building the heap does not count.';
      return wrong('wrong-count', say`The number of ${noun} is not ${count}. ${hint}`);
    });
  };
  return {
    removals: markCount(fields.removals, method === 'insert' ? 2 : 1, 'removals'),
    inserts: markCount(fields.inserts, 1, method === 'insert' ? 'inserts' : 'replacements'),
  };
}
