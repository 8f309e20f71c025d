import { add, at, equal, type Misconception } from '#engine';
import type { Problem, Row } from './problem.js';
import { MOST_SWAPS, type Move, type State, swapsNeeded } from './state.js';
import { namedSwap, usefulSwaps, whyNot } from './swaps.js';

type Rule = Misconception<State, Move, Row>;

const INTO_A_DEEPEST_PAIR = 'Each swap puts one of the two lightest symbols in a deepest pair.';

export function misconceptions({ byWeight, weights }: Problem): Rule[] {
  /** The symbol of this rank from the heaviest, and its neighbours in rank that weigh as much. */
  const heaviest = (rank: number): number[] => {
    const ranked = byWeight.toReversed().slice(0, rank + 2);
    return ranked.filter((symbol) => equal(at(weights, symbol), at(weights, at(ranked, rank))));
  };
  return [
    {
      code: 'heaviest-down',
      description: 'move the two heaviest symbols down',
      hint: INTO_A_DEEPEST_PAIR,
      choose: swapping(heaviest, (_rank, { tree }) => tree.deepest),
    },
    {
      code: 'lightest-with-heaviest',
      description: 'swap the lightest symbols with the heaviest',
      hint: INTO_A_DEEPEST_PAIR,
      choose: swapping((rank) => [at(byWeight, rank)], heaviest),
    },
    {
      code: 'depth-forgotten',
      description: 'take the difference of the two weights as the saving',
      hint: 'Each level that the two symbols move counts.',
      choose: legalSwaps,
      cells: { saving: ({ state, move }) => state.tree.weightGap(move.swap) },
    },
    {
      code: 'wrong-sign',
      description: 'give each saving the opposite sign',
      hint: 'A swap that lowers the cost has a positive saving.',
      choose: legalSwaps,
      cells: { saving: ({ state, move }) => state.tree.saving(move.swap).neg() },
    },
    {
      code: 'saving-added',
      description: 'add each saving to the cost',
      hint: 'Subtract the saving from the cost.',
      choose: legalSwaps,
      cells: { cost: ({ state, left }) => add(state.cost, left.saving) },
    },
  ];
}

/** Which legal swaps are made is all one to a wrong formula, so a simulated student takes the first. */
const legalSwaps: Rule['choose'] = (state, _earlier, row) => {
  if (swapsNeeded(state) === 0) return [];
  const swap = row ? namedSwap(state, row.swap) : usefulSwaps(state)[0];
  return swap && !whyNot(state, swap) ? [{ swap }] : [];
};

/** Two swaps, each of one of its `movers` with one of its `partners`. No symbol moves twice. */
function swapping(
  movers: (rank: number) => number[],
  partners: (rank: number, state: State) => number[],
): Rule['choose'] {
  return (state, { length: rank }, row) => {
    if (rank === MOST_SWAPS) return [];
    const isUnmoved = (symbol: number): boolean => !state.swaps.flat().includes(symbol);
    const others = partners(rank, state)
      .filter(isUnmoved)
      .slice(0, row ? Infinity : 1);
    return movers(rank)
      .filter(isUnmoved)
      .flatMap((mover) => others.map((other): Move => ({ swap: [mover, other] })));
  };
}
