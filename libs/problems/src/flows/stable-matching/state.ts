import { listOf, type Problem } from './problem.js';

export interface Proposal {
  proposer: string;
  receiver: string;
}

export interface State {
  /** How far down their list each proposer has gone. */
  reached: ReadonlyMap<string, number>;
  /** The proposer whom each receiver holds. */
  held: ReadonlyMap<string, string>;
  proposals: number;
}

export const START: State = { reached: new Map(), held: new Map(), proposals: 0 };

export function partnerOf({ held }: State, proposer: string): string | undefined {
  for (const [receiver, holder] of held) if (holder === proposer) return receiver;
  return undefined;
}

/** The next proposal of each free proposer who has someone left to ask. */
export function dueProposals({ proposers }: Problem, state: State): Proposal[] {
  const due: Proposal[] = [];
  for (const [proposer, list] of proposers) {
    const receiver = list[state.reached.get(proposer) ?? 0];
    if (receiver !== undefined && partnerOf(state, proposer) === undefined)
      due.push({ proposer, receiver });
  }
  return due;
}

export function accepts(
  { receivers }: Problem,
  { held }: State,
  { proposer, receiver }: Proposal,
): boolean {
  const list = listOf(receivers, receiver);
  const holder = held.get(receiver);
  const rival = holder === undefined ? -1 : list.indexOf(holder);
  return list.includes(proposer) && (rival < 0 || list.indexOf(proposer) <= rival);
}

/** It believes any proposal and any outcome. The proposer goes on below the receiver whom they asked. */
export function after(
  { proposers }: Problem,
  state: State,
  { proposer, receiver }: Proposal,
  isAccepted: boolean,
): State {
  const place = Math.max(
    listOf(proposers, proposer).indexOf(receiver) + 1,
    state.reached.get(proposer) ?? 0,
  );
  let { held } = state;
  if (isAccepted)
    held = new Map([...held].filter(([, holder]) => holder !== proposer)).set(receiver, proposer);
  return {
    reached: new Map(state.reached).set(proposer, place),
    held,
    proposals: state.proposals + 1,
  };
}
