import type { Drawing, Drawings } from '#engine';
import { tally } from '../../common/tally.js';
import type { Fields, Problem, Row, Side } from './problem.js';
import { after, START } from './state.js';

type Line = Drawing<'array'>['lines'][number];

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ proposers, receivers }) => proposers.size + receivers.size,
  taps: { proposer: 'Tap who proposes.', receiver: 'Tap the receiver who is asked.' },
  own: (problem, rows) => listsDrawing(problem, 'Your pairs', rows),
  frames: (problem, { steps }) => {
    const rows = steps.map(({ cells }) => cells);
    return [undefined, ...rows].map((_row, count) => [
      {
        ...listsDrawing(
          problem,
          count === 0 ? 'The lists' : `After proposal ${count}`,
          rows.slice(0, count),
        ),
        tallies: [tally('Proposals', count)],
      },
    ]);
  },
};

/** Every list, with the present pairs and the failed proposals as these rows have them. */
function listsDrawing(problem: Problem, title: string, rows: readonly Row[]): Drawing<'array'> {
  let state = START;
  const answered = new Set<string>();
  for (const { proposer, receiver, accepted } of rows) {
    if (!proposer || !receiver || accepted === undefined) continue;
    state = after(problem, state, { proposer, receiver }, accepted);
    answered.add(`${proposer}, ${receiver}`);
  }
  const last = rows.at(-1) ?? {};
  const lookOf = (proposer: string, receiver: string): Line['entries'][number]['look'] => {
    if (state.held.get(receiver) === proposer) return 'solid';
    if (answered.has(`${proposer}, ${receiver}`)) return 'dashed';
    return last.proposer === proposer && last.receiver === receiver ? 'marked' : 'plain';
  };
  // A line is tapped by its id. Where both sides have a name, it belongs to the side whose turn it is.
  const turn = last.proposer && !last.receiver ? 'receiver' : 'proposer';
  const linesOf = (
    role: 'proposer' | 'receiver',
    group: string,
    side: Side,
    others: Side,
  ): Line[] =>
    [...side].map(([name, list]) => ({
      id: role === turn || !others.has(name) ? name : `${role}, ${name}`,
      name,
      group,
      ...(last[role] === name && { current: true }),
      entries: list.map((other) => ({
        id: `${role}, ${name}, ${other}`,
        value: other,
        look: role === 'proposer' ? lookOf(name, other) : lookOf(other, name),
      })),
    }));
  const { proposers, receivers } = problem;
  return {
    type: 'array',
    title,
    tallies: [],
    lines: [
      ...linesOf('proposer', 'Proposers, best first', proposers, receivers),
      ...linesOf('receiver', 'Receivers, best first', receivers, proposers),
    ],
    legend: [
      { look: 'solid', meaning: 'Partner now' },
      { look: 'dashed', meaning: 'Refused or dropped' },
      { look: 'marked', meaning: 'Being asked' },
    ],
  };
}
