import {
  type CellMark,
  countMistakes,
  entryByEntry,
  integer,
  type Marker,
  mistake,
  NO_NAME,
  say,
  type Trace,
  traceMarker,
  UNRELATED,
} from '#engine';
import { codes } from './codes.js';
import { misconceptions, wrongOutcome, wrongProposal } from './mistakes.js';
import type { Fields, Problem, Row } from './problem.js';
import {
  accepts,
  after,
  dueProposals,
  partnerOf,
  type Proposal,
  START,
  type State,
} from './state.js';

const STOPPED: CellMark = {
  verdict: 'missing',
  code: 'stopped-early',
  message: 'You stop while a free proposer still has someone to ask.',
};

/** The Gale-Shapley algorithm. Any order of the free proposers makes the same proposals. */
export function matchingTrace(problem: Problem): Trace<State, Proposal, Row, Fields> {
  const proposers = [...problem.proposers.keys()];
  const receivers = [...problem.receivers.keys()];
  const known = new WeakMap<State, number>();
  return {
    start: START,
    choose: (state) =>
      dueProposals(problem, state).slice(0, problem.tieBreak === 'any' ? undefined : 1),
    moves: () =>
      proposers.flatMap((proposer) => receivers.map((receiver) => ({ proposer, receiver }))),
    whyNot: (state, move) => wrongProposal(problem, state, move),
    cells: {
      proposer: { value: ({ move }) => move.proposer, mistake: () => UNRELATED },
      receiver: { value: ({ move }) => move.receiver, mistake: () => UNRELATED },
      accepted: {
        value: ({ state, move }) => accepts(problem, state, move),
        mistake: (isAccepted, _right, step) => wrongOutcome(problem, isAccepted, step),
      },
      dropped: {
        value: ({ state, move, left }) =>
          left.accepted ? (state.held.get(move.receiver) ?? NO_NAME) : NO_NAME,
        mistake: (_written, _right, { move }) =>
          mistake(
            'wrong-dropped',
            () =>
              `Name the partner that ${move.receiver} had before this row, if ${move.receiver} accepts. Otherwise nobody is dropped.`,
          ),
      },
    },
    deciding: ['proposer', 'receiver'],
    next: (state, move, { accepted }) => after(problem, state, move, accepted),
    stepsLeft: (state) => {
      const count = known.get(state) ?? countProposals(problem, state);
      known.set(state, count);
      return count;
    },
    fields: {
      matching: entryByEntry({
        values: ({ state }) => proposers.map((proposer) => partnerOf(state, proposer) ?? NO_NAME),
        mistake: (written, index) => ({
          ...mistake(
            'wrong-partner',
            () =>
              `${proposers[index] ?? ''} does not end ${written === NO_NAME ? 'alone' : `with ${written}`}.`,
          ),
          isExplained: true,
        }),
      }),
      proposals: {
        value: ({ state }) => integer(state.proposals),
        mistake: (written) =>
          mistake(
            'wrong-count',
            () => say`The number of proposals is not ${written}. Count the refused ones too.`,
          ),
      },
    },
    codes,
    misconceptions: () => misconceptions(problem),

    isOpenLength: true,
    hasFixedMoves: true,
    movesShown: (_state, { proposer, receiver }) =>
      proposer && receiver ? [{ proposer, receiver }] : [],
    lostWithWrongMove: ['accepted', 'dropped'],
    stoppedEarly: (state) => (state === START ? undefined : STOPPED),
  };
}

/** It changes one copy of the state in place, since marking asks this of very many states. */
function countProposals(problem: Problem, from: State): number {
  const state = { ...from, held: new Map(from.held), reached: new Map(from.reached) };
  const free = dueProposals(problem, from).map(({ proposer }) => proposer);
  let count = 0;
  for (let proposer = free.pop(); proposer !== undefined; proposer = free.pop()) {
    const place = state.reached.get(proposer) ?? 0;
    const receiver = problem.proposers.get(proposer)?.[place];
    if (receiver === undefined) continue;
    count++;
    state.reached.set(proposer, place + 1);
    const isAccepted = accepts(problem, state, { proposer, receiver });
    const loser = isAccepted ? state.held.get(receiver) : proposer;
    if (isAccepted) state.held.set(receiver, proposer);
    if (loser !== undefined) free.push(loser);
  }
  return count;
}

/**
 * One wrong outcome can cut off a long chain of proposals, and must still cost only its row. With more
 * mistakes, the rows that they save earn nothing, or pairing everyone off at once would pay.
 */
export function marker(problem: Problem): Marker<Row, Fields> {
  const marks = traceMarker(matchingTrace(problem));
  return {
    ...marks,
    mark: (answer) => {
      const marked = marks.mark(answer);
      // A receiver who is asked for the first time has no choice, so that row says little about guessing.
      const firstAsked = new Map(
        answer.rows.toReversed().map(({ cells, number }) => [cells.receiver, number]),
      );
      const forced = new Set<number | undefined>(firstAsked.values());
      const found = {
        ...marked,
        rows: marked.rows.map((row) => ({ ...row, isForced: forced.has(row.answerRow) })),
      };
      return countMistakes(found, codes).wrongDecisions > 1
        ? { ...found, solutionRows: undefined }
        : found;
    },
  };
}
