import { subsets, total } from '../../common/brute-force.fixture.js';

/** A problem with plain numbers and default names, where each leaf is known by its path. */
export function treeOf({ weights, tree }) {
  const walk = (node, path) =>
    Array.isArray(node) ? node.flatMap((child, i) => walk(child, path + i)) : [[node, path]];
  return withPaths(weights, Object.fromEntries(walk(tree, '')));
}

function withPaths(weights: number[], paths: Record<string, string>) {
  const names = Object.keys(paths).sort();
  const weight = (name: string) => weights[name.charCodeAt(0) - 65];
  const depth = (name: string) => paths[name].length;
  const weightOf = (pair: string[]) => total(pair.map(weight));
  const pairs = subsets(names, 2);
  const siblings = pairs.filter(([x, y]) => paths[x].slice(0, -1) === paths[y].slice(0, -1));
  return {
    names,
    paths,
    weight,
    depth,
    weightOf,
    siblings,
    cost: total(names.map((name) => weight(name) * depth(name))),
    lightestPairs: pairs.filter((pair) => weightOf(pair) === Math.min(...pairs.map(weightOf))),
    deepestPairs: siblings.filter(([x]) => names.every((name) => depth(name) <= depth(x))),
    holder: (path: string) => names.find((name) => paths[name] === path),
    swapped: ([a, x]: string[]) => withPaths(weights, { ...paths, [a]: paths[x], [x]: paths[a] }),
  };
}

/** The proof as a textbook has it: a goes to the place of x, then b to the place of y. */
export function textbookSwaps(problem): string[][][] {
  const tree = treeOf(problem);
  const bothWays = (pairs) => pairs.flatMap((pair) => [pair, pair.toReversed()]);
  return bothWays(tree.lightestPairs).flatMap(([a, b]) =>
    bothWays(tree.deepestPairs).map(([x, y]) => [
      [a, x],
      [b, tree.swapped([a, x]).holder(tree.paths[y])],
    ]),
  );
}

/** Works the rows for some swaps. `slips` may change each `saving` and `cost`, and the `pair`. */
export function workSwaps(problem, swaps: string[][], slips = {}) {
  let tree = treeOf(problem);
  let { cost } = tree;
  const pair = slips.pair ?? tree.lightestPairs[0];
  const rows = swaps.map((swap, row) => {
    const before = { tree, cost, swap, row };
    tree = tree.swapped(swap);
    const right = before.tree.cost - tree.cost;
    const saving = slips.saving?.(right, before) ?? right;
    cost = slips.cost?.(saving, before) ?? cost - saving;
    return { swap: swap.join(' '), saving, cost };
  });
  return { rows, fields: { contractedCost: cost - tree.weightOf(pair) } };
}
