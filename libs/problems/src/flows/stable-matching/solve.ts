import { type Check, counted, NO_NAME, solveTrace, type Worked } from '#engine';
import { type Fields, listOf, type Problem, type Row, type Side } from './problem.js';
import { matchingTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { steps, fields } = solveTrace(matchingTrace(problem), ({ state, move, row }) => {
    const { proposer, receiver } = move;
    const holder = state.held.get(receiver);
    const opening = `${proposer} is free, and ${receiver} is next on their list.`;
    if (!listOf(problem.receivers, receiver).includes(proposer))
      return `${opening} ${receiver} does not list ${proposer}, and refuses.`;
    if (holder === undefined) return `${opening} ${receiver} is free, and accepts.`;
    return row.accepted
      ? `${opening} ${receiver} likes ${proposer} more than ${holder}, and accepts. ${holder} is free again.`
      : `${opening} ${receiver} likes ${holder} more than ${proposer}, and refuses.`;
  });
  return {
    steps,
    fields,
    notes: [
      `It takes ${counted(steps.length, 'proposal')}. Any order of the free proposers makes the same proposals, and ends with the same pairs.`,
      "The matching is stable. Each proposer has asked everyone whom they like more than their partner, and was refused or dropped. A receiver's partner only gets better, so none of those would change now.",
    ],
    figures: [],
  };
}

export function verify(
  { proposers, receivers }: Problem,
  { steps, fields }: Worked<Row, Fields>,
): Check[] {
  const pairs = [...proposers.keys()].map(
    (proposer, index) => [proposer, fields.matching?.[index] ?? NO_NAME] as const,
  );
  const matched = pairs.filter(([, receiver]) => receiver !== NO_NAME);
  const likedMore = (side: Side, name: string, partner = NO_NAME): readonly string[] => {
    const list = listOf(side, name);
    return list.includes(partner) ? list.slice(0, list.indexOf(partner)) : list;
  };
  const holderOf = (receiver: string): string | undefined =>
    matched.find((pair) => pair[1] === receiver)?.[0];
  const askedBy = (proposer: string): unknown[] =>
    steps.filter(({ cells }) => cells.proposer === proposer).map(({ cells }) => cells.receiver);
  return [
    {
      name: 'matching',
      claim: "Nobody has two partners, and partners are on each other's lists.",
      holds: matched.every(
        ([proposer, receiver]) =>
          holderOf(receiver) === proposer &&
          listOf(proposers, proposer).includes(receiver) &&
          listOf(receivers, receiver).includes(proposer),
      ),
    },
    {
      name: 'stable',
      claim: 'No proposer and receiver like each other more than their partners.',
      holds: pairs.every(([proposer, partner]) =>
        likedMore(proposers, proposer, partner).every(
          (receiver) => !likedMore(receivers, receiver, holderOf(receiver)).includes(proposer),
        ),
      ),
    },
    {
      name: 'proposals',
      claim: 'Each proposer goes down their list as far as their final partner, and no further.',
      holds: pairs.every(
        ([proposer, partner]) =>
          String(askedBy(proposer)) ===
          String([
            ...likedMore(proposers, proposer, partner),
            ...(partner === NO_NAME ? [] : [partner]),
          ]),
      ),
    },
  ];
}
