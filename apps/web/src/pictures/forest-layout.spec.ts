import { expect, test } from '@jest/globals';
import { layOutForest } from './forest-layout';
import { describeTree, nodesOf } from './tree-figure';

const leaf = (symbol) => ({ symbol, weight: '1', children: [] });
const figure = (nodes) => nodesOf({ type: 'tree', title: 'A tree', nodes });

function chain(depth, nameOf) {
  const nodes = [leaf(nameOf(0))];
  for (let level = 1; level <= depth; level++) {
    nodes.push(leaf(nameOf(level)), { children: [nodes.length - 1, nodes.length] });
  }
  return figure(nodes);
}

test('a tree 1,000 deep lies within its drawing, and its words stay in proportion', () => {
  const nodes = chain(1000, (level) => `s${level}`);
  const { placed, width, height } = layOutForest(nodes, [nodes.length - 1]);
  expect(placed).toHaveLength(2001);
  expect(placed.filter(({ x, y }) => !(Math.abs(x) < width / 2 && y < height))).toEqual([]);
  expect(describeTree(nodes).length).toBeLessThan(100 * 1000);
});

test('no node lies under a leaf, where its symbol and its note are written', () => {
  const nodes = chain(5, (level) => `a long symbol ${level}`);
  const { placed } = layOutForest(nodes, [nodes.length - 1]);
  const covered = placed.filter(
    (one) =>
      one.below.length > 0 &&
      placed.some(({ x, y }) => y > one.y && y - one.y < 70 && Math.abs(x - one.x) < 70),
  );
  expect(covered).toEqual([]);
});

test('a code tree has digits on its edges, even past an unused branch', () => {
  expect(describeTree(figure([{ children: [] }, leaf('a'), { children: [0, 1] }]))).toBe(
    'The root leads by 0 to nothing, and by 1 to a (weight 1).',
  );
});

test('a tree without symbols has none', () => {
  const heap = figure([
    { weight: '5', children: [] },
    { weight: '2', children: [0] },
  ]);
  expect(describeTree(heap)).toBe('The root (weight 2) leads to a leaf (weight 5).');
});
