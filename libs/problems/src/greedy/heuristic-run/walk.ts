// What the runs of all heuristics share: they go through things in some order, and end with a verdict.
import {
  type Candidate,
  compare,
  type End,
  type Exact,
  type Formula,
  type Misconception,
  mistake,
  type Random,
  say,
  type SlotOf,
  type Trace,
} from '#engine';
import { type Order, SortedQueue } from '../../common/sorted-queue.js';
import { codes } from './codes.js';

export interface Rule<Item> {
  /** It completes "Go through them …". */
  words: string;
  order: Order<Item>;
}

interface Walk<Item> {
  queue: SortedQueue<Item>;
}

/** How many instances are drawn in search of one on which the rule does as a coin has said. */
const TRIES_FOR_A_VERDICT = 3;

export const VERDICT_SLOT: SlotOf<{ optimal?: boolean }> = {
  key: 'optimal',
  label: 'Is that optimal?',
  phrase: 'whether that is optimal (yes or no)',
  type: 'boolean',
  aliases: ['is optimal', 'is it optimal', 'was it optimal'],
};

type WalkMembers =
  | 'start'
  | 'next'
  | 'choose'
  | 'moves'
  | 'whyNot'
  | 'codes'
  | 'misconceptions'
  | 'movesShown'
  | 'alsoNext'
  | 'overlook'
  | 'repeats';

interface WalkPlan<Item, State, Row> {
  rule: Rule<Item>;
  /** The rules that a student may run in its place. */
  others: readonly Rule<Item>[];
  start: State;
  nameIn: (row: Row) => string | undefined;
  next: (state: State, item: Item, row: Required<Row>) => State;
}

/** The members of a trace that have to do with the order. */
export function walkInOrder<Item extends { name: string }, State extends Walk<Item>, Row>(
  items: readonly Item[],
  { rule, others, start, nameIn, next }: WalkPlan<Item, State, Row>,
): Required<Pick<Trace<State, Item, Row, never>, WalkMembers>> {
  const byName = new Map<unknown, Item>(items.map((item) => [item.name, item]));
  const waiting = ({ queue }: State, row?: Row): Item | undefined => {
    const item = row && byName.get(nameIn(row));
    return item && queue.has(item) ? item : undefined;
  };
  const choose = (state: State, row?: Row): readonly Item[] => state.queue.due(waiting(state, row));
  const asMisconception = ({ words, order }: Rule<Item>): Misconception<State, Item, Row> => ({
    code: 'other-rule',
    description: `go ${words}`,
    hint: `This problem asks you to go ${rule.words}.`,
    replaces: ['not-next'],
    start: { ...start, queue: SortedQueue.of(items, order) },
  });
  const asListed: Rule<Item> = {
    words: 'in the order given',
    order: (a, b) => items.indexOf(a) - items.indexOf(b),
  };
  return {
    start,
    next,
    choose,
    codes,
    moves: ({ queue }) => queue.items,
    whyNot: (_state, { name }) =>
      mistake('not-next', () => `Going ${rule.words}, ${name} does not come next.`),
    misconceptions: () => [...others, asListed].map(asMisconception),
    movesShown: (state, row) => [waiting(state, row) ?? []].flat() as Item[],
    alsoNext: (state, item, row) => {
      const queue = state.queue.passingOver(item);
      return queue ? [{ ...next(state, item, row), queue }] : [];
    },
    overlook: (state) => ({ ...state, queue: state.queue.withoutFirst() }),
    repeats: (state, row) => nameIn(row) !== undefined && !waiting(state, row),
  };
}

export const nameFormula: Formula<{ move: { name: string } }, string> = {
  value: ({ move }) => move.name,
  mistake: (written) =>
    mistake('misnamed-row', () => `The rest of this row does not fit ${written}.`),
};

/** It follows from the student's own result, so a mistake in the run is not paid for twice. */
export function verdictFormula<State, Fields>(
  resultOf: (end: End<State, Fields>) => Exact,
  optimum: () => Exact,
): Formula<End<State, Fields>, boolean> {
  return {
    value: (end) => compare(resultOf(end), optimum()) >= 0,
    mistake: (isOptimal, _right, end) =>
      mistake('wrong-verdict', () =>
        isOptimal
          ? say`Another choice does better than ${resultOf(end)}.`
          : say`No choice does better than ${resultOf(end)}.`,
      ),
  };
}

/** Variants should differ in their verdict, as far as the rule allows. */
export function drawEitherVerdict(
  random: Random,
  isNearlyAlwaysOptimal: boolean,
  draw: () => (Candidate & { isOptimal: boolean | undefined }) | string,
): Candidate | string {
  const isWanted = isNearlyAlwaysOptimal || random.pick([true, false]);
  for (let tried = 1; ; tried++) {
    const drawn = draw();
    if (typeof drawn === 'string' || drawn.isOptimal === isWanted || tried === TRIES_FOR_A_VERDICT)
      return drawn;
  }
}
