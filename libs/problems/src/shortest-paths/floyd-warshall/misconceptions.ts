import { at, BLANK_ENTRY, equal, isFinite, min, type WrongFormula } from '#engine';
import { NO_VERTEX, vertexEntry } from '../translated-marker.js';
import { type Formulas, formulasOf, type MatrixRow } from './formulas.js';
import { entryOf, matrixOf, type Method, through } from './matrices.js';
import type { Problem } from './problem.js';

type Rule = Pick<WrongFormula<MatrixRow>, 'code' | 'description' | 'hint'> & Partial<Method>;

const COMPARE = 'Compare the path through k with the distance so far, and keep the smaller.';
const FROM_THE_LAST = 'Each matrix is worked out from the one just before it.';
const PREDECESSOR = 'Here P[i, j] is the vertex just before j on the path from i.';

export function misconceptions(problem: Problem, right: Formulas): WrongFormula<MatrixRow>[] {
  const { method, hasPredecessors } = problem;
  const ofDistances = distanceRules(problem).map(({ code, description, hint, ...parts }) => ({
    code,
    description,
    hint,
    column: 'distances' as const,
    value: formulasOf(problem, { ...method, ...parts }).distance,
  }));
  if (!hasPredecessors) return ofDistances;
  const ofPredecessors = predecessorRules(problem).map(
    ({ code, description, hint, ...parts }): WrongFormula<MatrixRow> => {
      const { predecessor } = formulasOf(problem, { ...method, ...parts });
      return {
        code,
        description,
        hint,
        column: 'predecessors',
        // Beside wrong distances it explains nothing, or it would also explain a copied matrix.
        value: (place) =>
          equal(at(place.left.distances, place.index), right.distance(place))
            ? predecessor(place)
            : BLANK_ENTRY,
      };
    },
  );
  return [...ofDistances, ...ofPredecessors];
}

function distanceRules({
  vertices,
  isDirected,
  asked,
  method: { start },
  history,
}: Problem): Rule[] {
  const finalDistances: Rule = {
    code: 'final-distances',
    description: 'write the final distances in every matrix',
    hint: 'In the matrix after k, a path may pass only through k and the vertices before it.',
    distance: (_before, _k, i, j) => entryOf(at(history, -1).distances, i, j),
  };
  const transposed: Rule = {
    code: 'transposed',
    description: 'swap the rows and the columns',
    hint: 'Here the row is where a path starts, and the column is where it ends.',
    start: {
      ...start,
      distances: matrixOf(vertices.length, (i, j) => entryOf(start.distances, j, i)),
    },
  };
  return [
    {
      code: 'never-changed',
      description: 'copy the first matrix at every step',
      hint: COMPARE,
      distance: ({ distances }, _k, i, j) => entryOf(distances, i, j),
    },
    {
      code: 'first-matrix',
      description: 'always add two entries of the first matrix',
      hint: FROM_THE_LAST,
      distance: ({ distances }, k, i, j) => min(entryOf(distances, i, j), through(start, k, i, j)),
    },
    {
      code: 'earlier-steps-lost',
      description: 'start again from the first matrix for each k',
      hint: FROM_THE_LAST,
      distance: (_before, k, i, j) => min(entryOf(start.distances, i, j), through(start, k, i, j)),
    },
    {
      code: 'missed-improvement',
      description: 'change only the entries that are ∞',
      hint: COMPARE,
      distance: (before, k, i, j) => {
        const old = entryOf(before.distances, i, j);
        return isFinite(old) ? old : through(before, k, i, j);
      },
    },
    {
      code: 'overwrote-better',
      description: 'always take the path through k, even when it is longer',
      hint: COMPARE,
      distance: (before, k, i, j) => {
        const length = through(before, k, i, j);
        return i !== j && isFinite(length) ? length : entryOf(before.distances, i, j);
      },
    },
    ...(asked[0] === vertices.length - 1 ? [] : [finalDistances]),
    ...(isDirected ? [transposed] : []),
  ];
}

/** Other books keep these matrices in place of the predecessors. */
function predecessorRules({ vertices, method: { start } }: Problem): Rule[] {
  const successors = matrixOf(vertices.length, (i, j) =>
    equal(entryOf(start.predecessors, i, j), NO_VERTEX) ? NO_VERTEX : vertexEntry(j),
  );
  return [
    {
      code: 'middle-vertex',
      description: 'write k itself when a distance changes, as some books do',
      hint: PREDECESSOR,
      predecessor: (_before, k) => vertexEntry(k),
    },
    {
      code: 'next-vertex',
      description: 'write the vertex that comes next after i, as some books do',
      hint: PREDECESSOR,
      start: { ...start, predecessors: successors },
      predecessor: ({ predecessors }, k, i) => entryOf(predecessors, i, k),
    },
  ];
}
