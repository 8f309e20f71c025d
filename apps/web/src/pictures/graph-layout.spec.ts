import { describe, expect, test } from '@jest/globals';
import { generateProblem, openProblem } from '#problems';
import { gapBetween, gapToLine } from './edge-routes';
import { layOutGraph } from './graph-layout';
import { crosses } from './segments';

const PHONE = 300;
const DESKTOP = 700;

const laidOut = (problem, width) => layOutGraph(openProblem(problem).pictures()[0], width);
const pairsOf = (items) => items.flatMap((a, index) => items.slice(0, index).map((b) => [a, b]));

function flawsOf({ vertices, edges }) {
  const boxes = [...vertices, ...edges.map(({ label }) => label)];
  const strays = ({ edge, points, arrow, label }) => {
    const ends = [vertices[edge.from], vertices[edge.to]];
    const isOn = (box) =>
      (box !== label && gapToLine(box, points) < 2) || (arrow && gapToLine(box, arrow) < 1);
    return boxes.filter((box) => !ends.includes(box) && isOn(box));
  };
  const piecesOf = ({ points }) => points.slice(1).map((to, index) => [points[index], to]);
  const isApart = ({ edge: a }, { edge: b }) =>
    ![a.from, a.to].some((end) => end === b.from || end === b.to);
  const cross = ([a, b]) =>
    isApart(a, b) &&
    piecesOf(a).some((one) => piecesOf(b).some((other) => crosses(...one, ...other)));
  return {
    crossings: pairsOf(edges).filter(cross).length,
    overlaps: pairsOf(boxes).filter(([a, b]) => gapBetween(a, b) < 2).length,
    labelsOnOtherEdges: edges.flatMap(strays).length,
  };
}
const NONE = { crossings: 0, overlaps: 0, labelsOnOtherEdges: 0 };

/** "AB BC" as a problem, with weights of two digits. */
const graph = (pairs: string, more = {}) => ({
  kind: 'kruskal',
  edges: pairs.split(' ').map(([from, to], index) => [from, to, 10 + index]),
  ...more,
});

describe.each([PHONE, DESKTOP])('at a width of %i', (width) => {
  test.each([6, 9, 12, 14, 26])('a generated graph of %i vertices is clean, and fits', (size) => {
    for (let seed = 0; seed < 10; seed++) {
      const layout = laidOut(generateProblem('kruskal', `${seed}`, { size }), width);
      expect(flawsOf(layout)).toEqual(NONE);
      expect(layout.width).toBeLessThanOrEqual(width);
    }
  });

  test.each([
    ['one edge', 'AB'],
    ['four vertices, all joined', 'AB AC AD BC BD CD'],
    ['a cube', 'AB BC CD DA EF FG GH HE AE BF CG DH'],
    ['a wheel', 'AB AC AD AE AF AG BC CD DE EF FG GB'],
    ['a textbook graph', 'ab ah bc bh cd cf ci de df ef fg gh gi hi'],
  ])('%s is laid out without a flaw', (_name, pairs) => {
    expect(flawsOf(laidOut(graph(pairs), width))).toEqual(NONE);
  });

  test.each([
    ['prim', { keys: true }],
    ['dijkstra', {}],
    ['dijkstra', { directed: true }],
    ['dijkstra', { directed: true, size: 14 }],
  ])('a generated graph for %s with %j is clean, in its solution too', (kind, options) => {
    for (let seed = 0; seed < 10; seed++) {
      const task = openProblem(generateProblem(kind, `${seed}`, options));
      for (const picture of [task.pictures()[0], task.frames().at(-1).pictures[0]]) {
        const layout = layOutGraph(picture, width);
        expect(flawsOf(layout)).toEqual(NONE);
        if (!options.size) expect(layout.width).toBeLessThanOrEqual(width + 1);
      }
    }
  });

  test.each([
    ['two-way pairs', 'st sy tx ty yt yx yz xz zs zx'],
    ['loops', 'AA AB BB BB BC CA'],
    ['parallel edges', 'AB AB BA BC CA'],
  ])('each weight of a directed graph with %s is on its own edge alone', (_name, pairs) => {
    const layout = laidOut(graph(pairs, { kind: 'dijkstra', directed: true }), width);
    expect(flawsOf(layout)).toMatchObject({ overlaps: 0, labelsOnOtherEdges: 0 });
    for (const { edge, points, arrow, label } of layout.edges) {
      expect(gapToLine({ ...label, width: 0, height: 0 }, points)).toBeLessThan(1);
      expect(
        gapBetween({ ...arrow[0], width: 0, height: 0 }, layout.vertices[edge.to]),
      ).toBeCloseTo(1, 0);
    }
  });

  test('where edges must cross, no weight sits on the crossing', () => {
    const flaws = flawsOf(laidOut(graph('AB AC AD AE BC BD BE CD CE DE'), width));
    expect(flaws.crossings).toBeGreaterThan(0);
    expect(flaws).toMatchObject({ overlaps: 0, labelsOnOtherEdges: 0 });
  });
});

test('given positions are kept, unless an edge would run through a vertex', () => {
  const positions = { A: [0, 0], B: [5, 0], C: [10, 0] };
  const heights = (pairs) =>
    new Set(laidOut(graph(pairs, { positions }), DESKTOP).vertices.map(({ y }) => y));
  expect(heights('AB BC').size).toBe(1);
  expect(heights('AB BC AC').size).toBeGreaterThan(1);
});

test('flaws are noticed', () => {
  const positions = { A: [0, 0], B: [1, 0], C: [0, 1], D: [1, 1] };
  const layout = laidOut(graph('AB AD BC', { positions }), DESKTOP);
  expect(flawsOf(layout)).toEqual({ ...NONE, crossings: 1 });
  for (const {
    label,
    points: [from, to],
  } of layout.edges) {
    Object.assign(label, { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
  }
  expect(flawsOf(layout)).toEqual({ crossings: 1, overlaps: 1, labelsOnOtherEdges: 2 });
});
