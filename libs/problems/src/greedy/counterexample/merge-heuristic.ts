import { at, type Exact, format, isNegative, sorted, sum, times, ZERO } from '#engine';
import { forestNodes, treeDrawing } from '../../common/forest-drawing.js';
import { dummyCount, runHuffman } from '../../common/huffman.js';
import { tally } from '../../common/tally.js';
import { type Heuristic, type Instance, rowName, type Run } from './heuristic.js';

export function mergeHeuristic(k: number): Heuristic {
  return {
    columns: ['weight'],
    takes: ['k'],
    divides: false,
    setting: `To merge weights into one, at most ${k} at a time and at the least total cost, a heuristic merges the ${k} smallest from the start, with no dummy weights; its last merge takes whatever is left.`,
    conventions: ['A merge costs the sum of its weights. No weight may be negative.'],
    measure: 'the total cost',
    noun: 'weights',
    insight:
      'The last merge has too few weights, so a place next to the root stays empty while a weight sits deeper.',
    needs: { rows: k + 1, floor: 1, width: 1 },
    checkSize: (size) =>
      dummyCount(size, k) === 0
        ? `${size} weights need no dummies when k is ${k}, so the heuristic cannot lose.`
        : undefined,
    losesOften: true,
    construct: (size, min, max) => ({
      rows: times(size, (index) => [min + Math.floor(((max - min) * index) / (size - 1))]),
    }),
    checkRow: (numbers) =>
      numbers.some(isNegative)
        ? { column: 'weight', reason: 'A weight cannot be negative.' }
        : undefined,
    run: (instance) => {
      const unpadded = runOf(weightsOf(instance), k, k);
      const optimal = runOf(weightsOf(instance), k);
      return { optimal, worst: unpadded, best: unpadded, nearest: () => unpadded.result };
    },
    recompute: (instance) => {
      const weights = weightsOf(instance);
      const dummies = times(dummyCount(weights.length, k), () => ZERO);
      return { greedy: mergeCost(weights, k), optimal: mergeCost([...dummies, ...weights], k) };
    },
    draw: (title, instance, { tree = [], result }, done) => {
      const weights = weightsOf(instance);
      const nodes = forestNodes(tree, { weights, symbols: times(weights.length, rowName) }).map(
        (node, index) => (index === done - 1 ? { ...node, highlighted: true } : node),
      );
      return treeDrawing(title, nodes, [tally('Cost', result)]);
    },
  };
}

function weightsOf({ rows }: Instance): Exact[] {
  return rows.map(({ numbers }) => at(numbers, 0));
}

function runOf(weights: readonly Exact[], k: number, firstTake?: number): Run {
  const { merges, cost, tree } = runHuffman(weights, k, firstTake);
  const steps = merges.map(
    (merge) => `${merge.picked.map(format).join(' + ')} = ${format(merge.sum)}`,
  );
  return {
    result: cost,
    description: `merges ${steps.join(', then ') || 'nothing'}`,
    uses: (1 << weights.length) - 1,
    tree,
  };
}

function mergeCost(weights: readonly Exact[], k: number): Exact {
  if (weights.length < 2) return ZERO;
  const rest = sorted(weights);
  const merged = sum(rest.splice(0, k));
  return merged.add(mergeCost([merged, ...rest], k));
}
