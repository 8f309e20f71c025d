import { type Drawing, type Drawings, listed, runTrace } from '#engine';
import { forestNodes, treeDrawing } from '../../common/forest-drawing.js';
import { tally } from '../../common/tally.js';
import { Arrangement, type Swap } from './arrangement.js';
import type { Fields, Problem, Row } from './problem.js';
import { finalPair } from './solve.js';
import type { State } from './state.js';
import { exchangeTrace } from './trace.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ weights }) => weights.length,
  taps: { swap: 'Tap two leaves to swap them.' },
  own: (problem, rows) => {
    const swaps = rows.flatMap(({ swap = [] }): Swap[] => {
      const [one, other] = swap.map((name) => problem.indexes.get(name));
      return one === undefined || other === undefined ? [] : [[one, other]];
    });
    const { tree } = swaps.reduce((before, swap) => before.after(swap), new Arrangement(problem));
    // The inner weights add up to the cost, so they are shown only as the sheet gives them.
    const nodes = forestNodes(tree, problem).map((node) =>
      node.symbol === undefined && swaps.length > 0 ? { ...node, weight: undefined } : node,
    );
    const swap = swaps.at(-1)?.map((symbol) => tree.findIndex(({ leaf }) => leaf === symbol));
    return { ...treeDrawing('Your tree', nodes), swap };
  },
  frames: (problem) => {
    const { steps, end } = runTrace(exchangeTrace(problem));
    const pair = finalPair(end);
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
      draw('The given tree', steps[0]?.state ?? end),
      ...steps.map(({ move, row }, index) =>
        draw(`After swapping ${listed(row.swap)}`, steps[index + 1]?.state ?? end, move.swap),
      ),
    ];
  },
};
