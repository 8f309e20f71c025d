import type { Drawings } from '#engine';
import { forestNodes } from '../../common/forest-drawing.js';
import { leafFrames } from '../../common/leaf-frames.js';
import { treeInFigures } from '../../common/tree.js';
import { board } from './board.js';
import type { Fields, Problem, Row } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ weights }) => weights.length,
  board,
  frames: (problem, { steps, figures }) =>
    leafFrames(
      'Codewords from an optimal tree',
      forestNodes(treeInFigures(figures, problem.symbols), problem),
      problem,
      steps.map(({ cells: { code = '' } }) => ({ depth: code.length, note: code })),
    ),
};
