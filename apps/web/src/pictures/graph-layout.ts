import { maxTextWidth, type Point, textWidth } from './geometry';
import { EDGE_CLEARANCE, placeVertices } from './place-vertices';
import { distance, distanceToSegment, pointAlong } from './segments';
import type { PictureOf } from './types';

type GraphData = Pick<PictureOf<'graph'>, 'vertices' | 'edges'>;

/** A rounded box, by its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

export interface GraphLayout {
  vertices: (Box & { name: string })[];
  edges: { edge: GraphData['edges'][number]; from: Box; to: Box; label: Box }[];
  width: number;
  height: number;
}

const VERTEX_HEIGHT = 30;
const LABEL_HEIGHT = 19;
const MARGIN = 3;
/** How much of an edge shows, at least, on each side of its weight. */
const STUB = 10;
const WIDEST_STEP = 116;
const ROW_STEP = 84;
/** Where along its edge a weight may sit, best first. */
const LABEL_PLACES = [0.5, 0.42, 0.58, 0.35, 0.65, 0.28, 0.72, 0.2, 0.8];
const LABEL_CLEARANCE = 4;
/** Given positions that span more steps than this would make a picture too large to read. */
const LONGEST_SPAN = 40;

export function layOutGraph(graph: GraphData, availableWidth: number): GraphLayout {
  const points = givenPoints(graph) ?? foundPoints(graph);
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [across, down] = [Math.max(...xs) - left, Math.max(...ys) - top];

  const names = graph.vertices.map(({ name }) => name);
  const vertexWidth = Math.max(VERTEX_HEIGHT, maxTextWidth(names, 15) + 12);
  const narrowestStep = vertexWidth + Math.max(...graph.edges.map(labelWidth)) + 2 * STUB;
  const frame = vertexWidth + 2 * MARGIN;
  const fittingStep = (availableWidth - frame) / (across || 1);
  const step = Math.max(narrowestStep, Math.min(WIDEST_STEP, fittingStep));
  const vertices = points.map(({ x, y }, index) => ({
    name: names[index] ?? '',
    x: frame / 2 + (x - left) * step,
    y: MARGIN + VERTEX_HEIGHT / 2 + (y - top) * ROW_STEP,
    width: vertexWidth,
    height: VERTEX_HEIGHT,
  }));
  return {
    vertices,
    edges: withLabels(graph, vertices),
    width: frame + across * step,
    height: 2 * MARGIN + VERTEX_HEIGHT + down * ROW_STEP,
  };
}

/** Scaled so that the nearest two are 1 apart. Undefined if they would give a misleading picture. */
function givenPoints({ vertices, edges }: GraphData): Point[] | undefined {
  const given = vertices.flatMap(({ position }) => position ?? []);
  if (given.length < vertices.length) return undefined;
  const gaps = given.flatMap((one, index) =>
    given.slice(0, index).map((other) => distance(one, other)),
  );
  const unit = Math.min(...gaps);
  if (unit === 0 || Math.max(...gaps) > LONGEST_SPAN * unit) return undefined;
  const points = given.map(({ x, y }) => ({ x: x / unit, y: y / unit }));
  const runsThroughVertex = edges.some(({ from, to }) => {
    const [a, b] = [points[from], points[to]];
    const others = points.filter((point) => point !== a && point !== b);
    return a && b && others.some((point) => distanceToSegment(point, a, b) < EDGE_CLEARANCE / 2);
  });
  return runsThroughVertex ? undefined : points;
}

/** The frames of a solution, and the sheets of a class, show one graph many times. */
const foundBefore = new Map<string, Point[]>();

function foundPoints({ vertices, edges }: GraphData): Point[] {
  const key = edges.map(({ from, to }) => `${from}-${to}`).join() + `/${vertices.length}`;
  const points = foundBefore.get(key) ?? placeVertices(vertices.length, edges);
  foundBefore.set(key, points);
  return points;
}

function labelWidth({ weight }: { weight: string }): number {
  return Math.max(LABEL_HEIGHT, textWidth(weight, 13) + 8);
}

/** Puts each weight on its own edge, where it is clear of vertices, other edges and other weights. */
function withLabels({ edges }: GraphData, vertices: readonly Box[]): GraphLayout['edges'] {
  const lines = edges.flatMap((edge) => {
    const [from, to] = [vertices[edge.from], vertices[edge.to]];
    return from && to ? { edge, from, to } : [];
  });
  const boxes = [...vertices];
  return lines.map((line) => {
    const places = LABEL_PLACES.map((share) => {
      const centre = pointAlong(line.from, line.to, share);
      const label = { ...centre, width: labelWidth(line.edge), height: LABEL_HEIGHT };
      const room = Math.min(
        LABEL_CLEARANCE,
        ...boxes.map((box) => gapBetween(label, box)),
        ...lines
          .filter((other) => other !== line)
          .map(({ from, to }) => gapToLine(label, from, to)),
      );
      return { label, room };
    });
    const { label } = places.reduce((best, other) => (other.room > best.room ? other : best));
    boxes.push(label);
    return { ...line, label };
  });
}

/** Negative if they overlap. A box with round ends is a thick line along its middle. */
export function gapBetween(a: Box, b: Box): number {
  const straight = (a.width - a.height + b.width - b.height) / 2;
  const across = Math.max(0, Math.abs(a.x - b.x) - straight);
  return Math.hypot(across, a.y - b.y) - (a.height + b.height) / 2;
}

export function gapToLine({ x, y, width, height }: Box, from: Point, to: Point): number {
  const reach = (width - height) / 2;
  const middle = [-reach, 0, reach].map((offset) => ({ x: x + offset, y }));
  return Math.min(...middle.map((point) => distanceToSegment(point, from, to))) - height / 2;
}
