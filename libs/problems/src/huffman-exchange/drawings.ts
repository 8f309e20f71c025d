import { type Drawing, type Drawings, say } from '#engine';
import { forestNodes, treeDrawing } from '../common/forest-drawing.js';
import { tally } from '../common/tally.js';
import type { Swap } from './arrangement.js';
import { planSwaps } from './plan.js';
import type { Fields, Problem, Row } from './problem.js';
import { after, startOf, type State } from './state.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ weights }) => weights.length,
  frames: (problem) => {
    let state = startOf(problem);
    const { pair, swaps } = planSwaps(state.tree);
    const draw = (title: string, { tree: { tree }, cost }: State, swap?: Swap): Drawing[] => {
      const placeOf = (symbol: number): number => tree.findIndex(({ leaf }) => leaf === symbol);
      const lightest = pair.map(placeOf);
      const nodes = forestNodes(tree, problem).map((node, index) =>
        lightest.includes(index) ? { ...node, highlighted: true, note: 'lightest' } : node,
      );
      const drawing = treeDrawing(title, nodes, [tally('Cost', cost)]);
      return [{ ...drawing, ...(swap && { swap: swap.map(placeOf) }) }];
    };
    return [
      draw('The given tree', state),
      ...swaps.map((swap) => {
        state = after(state, swap);
        const title = say`After swapping ${state.tree.name(swap[0])} and ${state.tree.name(swap[1])}`;
        return draw(title, state, swap);
      }),
    ];
  },
};
