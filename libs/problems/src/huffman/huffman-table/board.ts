import {
  type Asked,
  type BoardRules,
  equal,
  type Exact,
  format,
  isZero,
  type Played,
  type Scene,
  sorted,
} from '#engine';
import {
  mergePrompt,
  ownForestDrawing,
  ownLeaves,
  type OwnTree,
  treeOptions,
  treesNamed,
} from '../../common/own-forest.js';
import type { Problem, Row } from './problem.js';

type Trees = readonly OwnTree[];

/**
 * A row names weights and not trees, so the memo says which of two equal trees was tapped. The
 * student needs a cell for the new weight, or the next merge could not be written without giving it.
 */
export function board(problem: Problem, asked: Asked): BoardRules<Row> | undefined {
  const { k, layout, steps } = problem;
  const deciding = layout === 'list' ? 'weights' : 'picked';
  // `has` is also true of the weights before each merge, which a tap does not write.
  const hasList = asked.has('weights') && !asked.has('weightsBefore');
  const sumColumn = asked.has('sum') ? 'sum' : 'weights';
  if (!asked.has(deciding) || (sumColumn === 'weights' && !hasList)) return undefined;

  return ({ rows, isEmpty, memo }) => {
    let trees: Trees = ownLeaves(problem);
    const scene = (rest: Scene): Scene => ({ drawing: ownForestDrawing(trees), ...rest });
    for (let row = 0; trees.length > 1; row++) {
      const cells = rows[row] ?? {};
      const tapped = treesNamed(trees, memo[`merge ${row}`]?.split(',') ?? []);
      // The last merge leaves no other weight to write, so only the memo shows it.
      const isLastTapped = layout === 'list' && tapped.length === trees.length;
      if (isEmpty(row, deciding) && !isLastTapped) {
        if (row >= steps) break;
        const play = (ids: readonly string[]): Played => {
          const picked = treesNamed(trees, ids);
          const text = layout === 'list' ? listWithout(trees, picked) : listOf(picked, trees);
          const edits = [{ row, cells: { [deciding]: text } }];
          return { edits, memo: { ...memo, [`merge ${row}`]: ids.join(',') } };
        };
        const [options, most] = [treeOptions(trees), Math.min(k, trees.length)];
        return scene({ choice: { row, prompt: mergePrompt(k), options, least: 2, most, play } });
      }
      const picked =
        layout === 'list'
          ? leftOutOf(cells.weights ?? [], trees, tapped)
          : withWeights(cells.picked ?? [], trees, tapped, row);
      if (picked.length < 2 || picked.length > k) {
        const prompt = 'The picture stops here: this row does not show which trees you merge.';
        return scene({ waitsFor: { row, column: deciding, prompt } });
      }
      const joined = { id: `merge ${row}`, weight: cells.sum, text: '?', children: picked };
      const place = trees.findIndex((tree) => picked.includes(tree));
      const others = trees.filter((tree) => !picked.includes(tree));
      trees = asListed(others.toSpliced(Math.max(place, 0), 0, joined), cells.weights);
      if (trees.some(({ weight }) => !weight)) {
        const prompt =
          sumColumn === 'sum'
            ? 'Write the weight of the new tree.'
            : 'Add the weight of the new tree to the list.';
        return scene({ waitsFor: { row, column: sumColumn, prompt } });
      }
    }
    return scene({});
  };
}

/** With spaces alone, 2 and 1/2 would read as two and a half. */
function separatorFor(trees: Trees): string {
  return trees.some(({ weight }) => weight && format(weight).includes('/')) ? '; ' : ' ';
}

function listOf(some: Trees, all: Trees): string {
  return some.flatMap(({ weight }) => (weight ? format(weight) : [])).join(separatorFor(all));
}

/** It ends with a separator, ready for the student's sum. */
function listWithout(trees: Trees, picked: Trees): string {
  const others = trees.filter((tree) => !picked.includes(tree));
  return others.length > 0 ? listOf(others, trees) + separatorFor(trees) : '';
}

/** Pairs each weight with a tree that has it, and gives what is left of both. */
function unmatched(trees: Trees, weights: readonly Exact[]): { trees: Trees; weights: Exact[] } {
  const left = [...trees];
  const spare = weights.filter((weight) => {
    const index = left.findIndex((tree) => tree.weight && equal(tree.weight, weight));
    if (index >= 0) left.splice(index, 1);
    return index < 0;
  });
  return { trees: left, weights: spare };
}

/** The trees that a list of the weights left no longer has. */
function leftOutOf(list: readonly Exact[], trees: Trees, tapped: Trees): Trees {
  const others = trees.filter((tree) => !tapped.includes(tree));
  const rest = unmatched(others, list);
  if (tapped.length > 1 && rest.trees.length === 0 && rest.weights.length <= 1) return tapped;
  const gone = unmatched(trees, list);
  // A merge with a tree of weight 0 leaves the other weight in the list, so any tree may be meant.
  const isZeroMerge =
    gone.weights.length === 0 && gone.trees.every((t) => t.weight && isZero(t.weight));
  const partner = trees.find((tree) => !gone.trees.includes(tree));
  return isZeroMerge && gone.trees.length > 0 && partner ? [...gone.trees, partner] : gone.trees;
}

/** The trees with the picked weights. A weight that no tree has, such as a dummy, is a new leaf. */
function withWeights(picked: readonly Exact[], trees: Trees, tapped: Trees, row: number): Trees {
  const order = [...new Set([...tapped, ...trees])];
  const rest = unmatched(order, picked);
  return [
    ...order.filter((tree) => !rest.trees.includes(tree)),
    ...rest.weights.map((weight, index) => ({ id: `new ${row} ${index}`, weight, children: [] })),
  ];
}

/** A list with a weight for each tree is believed, as it is in marking. A new tree gets the largest. */
function asListed(trees: Trees, list: readonly Exact[] | undefined): Trees {
  if (list?.length !== trees.length) return trees;
  const rest = unmatched(trees, list);
  const waiting = rest.trees.toSorted((a, b) => Number(!a.weight) - Number(!b.weight));
  const weights = sorted(rest.weights);
  return trees.map((tree) =>
    waiting.includes(tree) ? { ...tree, weight: weights[waiting.indexOf(tree)] } : tree,
  );
}
