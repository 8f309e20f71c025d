import { type Misconception, type Mistake, mistake, type Step } from '#engine';
import { listOf, type Problem, type Row } from './problem.js';
import { accepts, dueProposals, partnerOf, type Proposal, type State } from './state.js';

export function wrongProposal(
  problem: Problem,
  state: State,
  { proposer, receiver }: Proposal,
): Mistake & { column: keyof Row } {
  const found = (
    column: keyof Row,
    code: string,
    message: string,
  ): Mistake & { column: keyof Row } => ({ ...mistake(code, () => message), column });
  const partner = partnerOf(state, proposer);
  if (partner !== undefined)
    return found(
      'proposer',
      'not-free',
      `${proposer} is with ${partner} at this point. Only a free proposer proposes.`,
    );
  const place = listOf(problem.proposers, proposer).indexOf(receiver);
  const reached = state.reached.get(proposer) ?? 0;
  if (place < 0)
    return found('receiver', 'not-next-choice', `${receiver} is not on the list of ${proposer}.`);
  if (place < reached)
    return found(
      'receiver',
      'starts-again',
      `${proposer} is past ${receiver} on their list already. A proposer never goes back up the list.`,
    );
  if (place > reached)
    return found(
      'receiver',
      'not-next-choice',
      `${proposer} has not yet asked someone whom they like more than ${receiver}.`,
    );
  return found(
    'proposer',
    'not-first-free',
    `${proposer} is free, but so is a proposer who comes earlier in the alphabet.`,
  );
}

export function wrongOutcome(
  { receivers }: Problem,
  isAccepted: boolean,
  { state, move }: Step<State, Proposal, Row>,
): Mistake {
  const { proposer, receiver } = move;
  const holder = state.held.get(receiver);
  if (isAccepted) {
    const isListed = listOf(receivers, receiver).includes(proposer);
    return mistake('accepted-worse', () =>
      isListed
        ? `${receiver} is with ${holder ?? ''}, and likes ${holder ?? ''} more than ${proposer}.`
        : `${proposer} is not on the list of ${receiver}.`,
    );
  }
  return holder === undefined
    ? mistake(
        'refused-when-free',
        () => `${receiver} has no partner yet. A free receiver accepts, and may change later.`,
      )
    : mistake(
        'first-offer-final',
        () =>
          `${receiver} is with ${holder}, but likes ${proposer} more. No pair is final until the end.`,
      );
}

export function misconceptions(problem: Problem): Misconception<State, Proposal, Row>[] {
  // The order of the proposals is not what these rules get wrong, so a written row may choose it.
  const inWrittenOrder = (due: readonly Proposal[], row?: Row): readonly Proposal[] =>
    row && problem.tieBreak === 'any' ? due : due.slice(0, 1);
  const choose = (state: State, _earlier: readonly Proposal[], row?: Row): readonly Proposal[] =>
    inWrittenOrder(dueProposals(problem, state), row);
  return [
    {
      code: 'first-offer-final',
      description: 'let each receiver keep the first proposer who asks',
      hint: 'A receiver drops their partner when someone whom they like more proposes.',
      choose,
      cells: {
        accepted: ({ state, move }) =>
          !state.held.has(move.receiver) && accepts(problem, state, move),
      },
    },
    {
      code: 'starts-again',
      description: 'let a dropped proposer start again at the top of their list',
      hint: 'A dropped proposer goes on with the next name. Those above it would only refuse again.',
      choose: (state, earlier, row) => inWrittenOrder(startingAgain(problem, state, earlier), row),
    },
    {
      code: 'last-offer-wins',
      description: 'let each receiver accept every proposal',
      hint: "A receiver who has a partner compares the two on the receiver's own list.",
      choose,
      cells: { accepted: () => true },
    },
  ];
}

function startingAgain(problem: Problem, state: State, earlier: readonly Proposal[]): Proposal[] {
  const reached = new Map<string, number>();
  const held = new Map<string, string>();
  for (const move of earlier) {
    const { proposer, receiver } = move;
    const isAccepted = accepts(problem, { ...state, held }, move);
    if (isAccepted) held.set(receiver, proposer);
    reached.set(proposer, isAccepted ? 0 : (reached.get(proposer) ?? 0) + 1);
  }
  return dueProposals(problem, { ...state, reached });
}
