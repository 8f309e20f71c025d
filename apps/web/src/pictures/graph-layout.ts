import {
  ARROW_LENGTH,
  type Box,
  gapBetween,
  gapToLine,
  loopsAt,
  normalOf,
  pointsOf,
  type Route,
  routeBetween,
  withArrow,
} from './edge-routes';
import { maxTextWidth, type Point, textWidth } from './geometry';
import { EDGE_CLEARANCE, placeVertices } from './place-vertices';
import { distance, distanceToSegment } from './segments';
import type { PictureOf } from './types';

type GraphData = Pick<PictureOf<'graph'>, 'vertices' | 'edges' | 'directed'>;
type EdgeData = GraphData['edges'][number];

interface Line {
  edge: EdgeData;
  points: Point[];
  /** The corners of its arrowhead, with the tip first. */
  arrow?: Point[];
}

export interface GraphLayout {
  vertices: Box[];
  edges: (Line & { label: Box })[];
  /** The corner of the drawing. A loop or a curve may reach past the vertices. */
  left: number;
  top: number;
  width: number;
  height: number;
}

const VERTEX_HEIGHT = 30;
const LABELLED_VERTEX_HEIGHT = 42;
const LABEL_HEIGHT = 19;
const MARGIN = 3;
/** How much of an edge shows, at least, on each side of its weight. */
const STUB = 10;
const WIDEST_STEP = 116;
const ROW_GAP = 54;
/** Where along its edge a weight may sit, best first. */
const LABEL_PLACES = [0.5, 0.45, 0.55, 0.4, 0.6, 0.35, 0.65, 0.28, 0.72, 0.2, 0.8];
const LABEL_CLEARANCE = 4;
/** Given positions that span more steps than this would make a picture too large to read. */
const LONGEST_SPAN = 40;

export function layOutGraph(graph: GraphData, availableWidth: number): GraphLayout {
  const points = givenPoints(graph) ?? foundPoints(graph);
  const xs = points.map(({ x }) => x);
  const across = Math.max(...xs) - Math.min(...xs);

  const labels = graph.vertices.map(({ label }) => label);
  const height = labels.some(Boolean) ? LABELLED_VERTEX_HEIGHT : VERTEX_HEIGHT;
  const names = graph.vertices.map(({ name }) => name);
  const width = Math.max(height, maxTextWidth(names, 15) + 12, maxTextWidth(labels, 13) + 16);
  const arrow = graph.directed ? ARROW_LENGTH : 0;
  const widestLabel = Math.max(...graph.edges.map(labelWidth));
  // Edges that join the same two vertices stand side by side, and need room for that.
  const lanes = Math.max(...graph.edges.map((edge) => twinsOf(graph, edge).length));
  const narrowestStep = width + widestLabel + 2 * STUB + arrow;
  const fittingStep =
    (availableWidth - width - 2 * MARGIN - (lanes - 1) * widestLabel) / (across || 1);
  const step = Math.max(narrowestStep, Math.min(WIDEST_STEP + arrow, fittingStep));
  const rowStep = height + ROW_GAP + 2 * arrow + (lanes - 1) * LABEL_HEIGHT;
  const vertices = points.map(({ x, y }) => ({ x: x * step, y: y * rowStep, width, height }));
  const edges = withLabels(graph, vertices);

  const boxes = [
    ...vertices,
    ...edges.flatMap((line) => [
      line.label,
      ...line.points.map((point) => ({ ...point, width: 0, height: 0 })),
    ]),
  ];
  const left = Math.min(...boxes.map((box) => box.x - box.width / 2)) - MARGIN;
  const top = Math.min(...boxes.map((box) => box.y - box.height / 2)) - MARGIN;
  return {
    vertices,
    edges,
    left,
    top,
    width: Math.max(...boxes.map((box) => box.x + box.width / 2)) + MARGIN - left,
    height: Math.max(...boxes.map((box) => box.y + box.height / 2)) + MARGIN - top,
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
    return (
      a &&
      b &&
      a !== b &&
      others.some((point) => distanceToSegment(point, a, b) < EDGE_CLEARANCE / 2)
    );
  });
  return runsThroughVertex ? undefined : points;
}

/** The frames of a solution, and the sheets of a class, show one graph many times. */
const foundBefore = new Map<string, Point[]>();

function foundPoints(graph: GraphData): Point[] {
  const { vertices, edges } = graph;
  const key = edges.map(({ from, to }) => `${from}-${to}`).join() + `/${vertices.length}`;
  const links = edges.filter((edge) => edge.from !== edge.to && twinsOf(graph, edge)[0] === edge);
  const points = foundBefore.get(key) ?? placeVertices(vertices.length, links);
  foundBefore.set(key, points);
  return points;
}

/** The edges between the same two vertices, either way, with this one among them. */
function twinsOf({ edges }: GraphData, { from, to }: EdgeData): EdgeData[] {
  return edges.filter(
    (other) => (other.from === from && other.to === to) || (other.from === to && other.to === from),
  );
}

function labelWidth({ weight }: EdgeData): number {
  return Math.max(LABEL_HEIGHT, textWidth(weight, 13) + 8);
}

/** An edge is straight, unless it has twins. Then each bends just enough for their weights to part. */
function routeOf(graph: GraphData, edge: EdgeData, from: Box, to: Box): Route {
  const twins = twinsOf(graph, edge);
  const straightPart = Math.max(...twins.map(labelWidth)) - LABEL_HEIGHT;
  const lane = LABEL_HEIGHT + LABEL_CLEARANCE + straightPart * Math.abs(normalOf(from, to).x);
  const bend = lane * (twins.indexOf(edge) - (twins.length - 1) / 2);
  return routeBetween(from, to, edge.from < edge.to ? bend : -bend);
}

function linesOf(graph: GraphData, vertices: readonly Box[]): (Line & { route: Route })[] {
  const lines: (Line & { route: Route })[] = [];
  const roomAt = ({ pointAt }: Route): number => {
    const tip = { ...pointAt(0.5), width: LABEL_HEIGHT, height: LABEL_HEIGHT };
    return Math.min(
      ...lines.map(({ points }) => gapToLine(tip, points)),
      ...vertices.map((box) => gapBetween(tip, box) + STUB),
    );
  };
  // Loops come last, and each goes where the other edges leave the most room.
  for (const edge of graph.edges.toSorted(
    (a, b) => Number(a.from === a.to) - Number(b.from === b.to),
  )) {
    const [from, to] = [vertices[edge.from], vertices[edge.to]];
    if (!from || !to) continue;
    const route =
      from === to
        ? loopsAt(from).reduce((best, other) => (roomAt(other) > roomAt(best) + 0.5 ? other : best))
        : routeOf(graph, edge, from, to);
    lines.push({
      edge,
      route,
      ...(graph.directed ? withArrow(route, to) : { points: pointsOf(route) }),
    });
  }
  return lines;
}

/** Puts each weight on its own edge, where it is clear of vertices, arrowheads, other edges and other weights. */
function withLabels(graph: GraphData, vertices: readonly Box[]): GraphLayout['edges'] {
  const lines = linesOf(graph, vertices);
  const corners = lines.flatMap(({ arrow = [] }) =>
    arrow.map((point) => ({ ...point, width: 0, height: 0 })),
  );
  const boxes = [...vertices, ...corners];
  return lines.map(({ route, ...line }) => {
    let best = { label: { ...route.pointAt(0.5), width: 0, height: 0 }, room: -Infinity };
    for (const share of line.edge.weight ? LABEL_PLACES : []) {
      const label = { ...route.pointAt(share), width: labelWidth(line.edge), height: LABEL_HEIGHT };
      const room = Math.min(
        ...boxes.map((box) => gapBetween(label, box)),
        ...lines
          .filter(({ edge }) => edge !== line.edge)
          .map(({ points }) => gapToLine(label, points)),
      );
      if (room > best.room) best = { label, room };
      if (room >= LABEL_CLEARANCE - 0.01) break;
    }
    boxes.push(best.label);
    return { ...line, label: best.label };
  });
}
