import { type Drawing, type Drawings, listed, runTrace } from '#engine';
import { forestNodes, treeDrawing } from '../common/forest-drawing.js';
import { tally } from '../common/tally.js';
import type { Swap } from './arrangement.js';
import type { Fields, Problem, Row } from './problem.js';
import { finalPair } from './solve.js';
import type { State } from './state.js';
import { exchangeTrace } from './trace.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ weights }) => weights.length,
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
