import {
  add,
  type Answer,
  type AnswerRow,
  BLANK,
  CARRIED,
  type CellMark,
  CORRECT,
  earnsCredit,
  equal,
  type Exact,
  extra,
  includes,
  isZero,
  markAll,
  type Marks,
  markSteps,
  type RowMark,
  say,
  type StepRules,
  sum,
  type Tracks,
  wrong,
  ZERO,
} from '#engine';
import { codes } from './codes.js';
import { canEndAt, likeliestSwap, writtenSwap } from './guess.js';
import { judgeRow } from './judge-row.js';
import { judgeSwap } from './judge-swap.js';
import type { Fields, Problem, Row } from './problem.js';
import { after, MOST_SWAPS, startOf, type State, swapsNeeded } from './state.js';

const COLUMNS = ['swap', 'saving', 'cost'] as const;
/** Enough for both swaps with repeats and false starts. Rows beyond them are not examined. */
const MOST_ROWS = 6;
const TOO_MANY = extra('extra-row', 'The argument takes at most two swaps.');

export function mark(problem: Problem, answer: Answer<Row, Fields>): Marks {
  const written = withoutIdleRows(answer.rows, problem.startCost);
  const examined = written.slice(0, MOST_ROWS);
  const { rows, end } = markSteps(rulesFor(problem, examined), examined);
  const ownCosts = end.lostAt === undefined ? lastSoundCost(examined, rows) : [];
  for (const { number } of written.slice(MOST_ROWS)) {
    rows.push({ cells: markAll(COLUMNS, TOO_MANY), answerRow: number });
  }
  const contractedCost = markContraction(answer.fields.contractedCost, end, ownCosts);
  return { rows, fields: { contractedCost } };
}

function rulesFor(problem: Problem, rows: readonly AnswerRow<Row>[]): StepRules<State, Row> {
  /** With no row, the step was skipped, and the first row written is the one after it. */
  const rowAfter = (row?: Row): Row | undefined =>
    rows[rows.findIndex(({ cells }) => cells === row) + 1]?.cells;
  return {
    columns: COLUMNS,
    codes,
    start: startOf(problem),
    stepsLeft: swapsNeeded,
    advance: (state, row) => {
      const written = row && writtenSwap(state, row);
      const judged = written && judgeSwap(state, written);
      if (judged && !judged.fault) return after(state, judged.swap);
      const guess = likeliestSwap(state, row, rowAfter(row));
      return guess ? { ...after(state, guess), settled: state.settled ?? state } : state;
    },
    judge: (state, row) => {
      // A wrong swap may be mended by one more.
      const most = MOST_SWAPS + Number(state.hasSlipped && !state.tree.hasLightestPair);
      return state.swaps.length < most ? judgeRow(state, row, rowAfter(row)) : undefined;
    },
    restate: (state, row) => {
      const [last, written] = [state.swaps.at(-1), writtenSwap(state, row)];
      const isSame = last && written && String(last.toSorted()) === String(written.toSorted());
      return isSame ? state : undefined;
    },
  };
}

/** A row such as "none, 0, 56" says that a symbol needs no swap, which is as good as no row. */
function withoutIdleRows(rows: readonly AnswerRow<Row>[], startCost: Exact): AnswerRow<Row>[] {
  let before = startCost;
  return rows.filter(({ cells: { swap = [], saving, cost = before } }) => {
    const isIdle = swap.length === 0 && (!saving || isZero(saving)) && equal(cost, before);
    before = cost;
    return !isIdle;
  });
}

/** The cost that the student's table ends on, even if it stops a swap short. */
function lastSoundCost(rows: readonly AnswerRow<Row>[], marks: readonly RowMark[]): Exact[] {
  const sound = marks.findLast(
    ({ cells, answerRow }) => answerRow !== undefined && Object.values(cells).some(earnsCredit),
  );
  const cost = rows.find(({ number }) => number === sound?.answerRow)?.cells.cost;
  return cost ? [cost] : [];
}

function markContraction(
  written: Exact | undefined,
  { truth, own }: Tracks<State>,
  ownCosts: readonly Exact[],
): CellMark {
  if (!written) return BLANK;
  const { pairWeight, height } = truth.tree.layout;
  const uncontracted = add(written, pairWeight);
  if (equal(uncontracted, truth.cost)) return CORRECT;
  if (truth.settled && canEndAt(truth.settled, uncontracted)) return CORRECT;

  const costs = [...ownCosts, ...own.map((state) => state.cost)];
  const pairs = [pairWeight, ...own.flatMap(ownPairWeights)];
  if (costs.some((cost) => includes(pairs, cost.sub(written)))) return CARRIED;

  const taken = (costs[0] ?? truth.cost).sub(written);
  const slips: [Exact, string][] = [
    [ZERO, 'is the cost before the pair is replaced'],
    [pairWeight.neg(), "adds the pair's weight to the cost"],
    [pairWeight.mul(height), 'drops the pair without counting the leaf that replaces it'],
  ];
  const [, cause = 'is not the cost of your last tree with its pair replaced by one leaf'] =
    slips.find(([amount]) => equal(amount, taken)) ?? [];
  return wrong(
    'wrong-contraction',
    say`${written} ${cause}. The new leaf weighs as much as the pair, and sits one level higher.`,
  );
}

/** After a wrong swap: the two symbols that the student moved, or one of them and its sibling. */
function ownPairWeights({ tree, swaps, hasSlipped }: State): Exact[] {
  if (!hasSlipped) return [];
  const movers = [...new Set(swaps.map(([mover]) => mover))].slice(-2);
  const pairs =
    movers.length === 2
      ? [movers]
      : movers.flatMap((mover) => {
          const sibling = tree.sibling(mover);
          return sibling === undefined ? [] : [[mover, sibling]];
        });
  return pairs.map((pair) => sum(pair.map((symbol) => tree.weight(symbol))));
}
