import { at, type Drawings, say } from '#engine';
import { forestNodes } from '../../common/forest-drawing.js';
import { leafFrames } from '../../common/leaf-frames.js';
import type { Fields, Problem, Row } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ weights }) => weights.length,
  frames: (problem) =>
    leafFrames(
      'Weight × depth in the given tree',
      forestNodes(problem.tree, problem),
      problem,
      problem.depths.map((depth, leaf) => ({
        depth,
        note: say`${at(problem.weights, leaf)} × ${depth}`,
      })),
    ),
};
