import type { Point } from './geometry';
import { distance, distanceToSegment, pointAlong } from './segments';

/** A rounded box, by its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

/** The line of an edge, from the centre of one vertex to that of the other. */
export interface Route {
  pointAt: (share: number) => Point;
  isStraight: boolean;
}

const CURVE_PIECES = 16;
export const ARROW_LENGTH = 9;
const ARROW_WIDTH = 8;
const LOOP_REACH = 30;
const LOOP_DIRECTIONS = 16;

/** `bend` is how far its middle lies to the left of the straight line, in pixels. */
export function routeBetween(from: Point, to: Point, bend: number): Route {
  const { x, y } = normalOf(from, to);
  const pointAt = (share: number): Point => {
    const straight = pointAlong(from, to, share);
    const offset = 4 * share * (1 - share) * bend;
    return { x: straight.x + x * offset, y: straight.y + y * offset };
  };
  return { pointAt, isStraight: bend === 0 };
}

export function normalOf(from: Point, to: Point): Point {
  const length = distance(from, to) || 1;
  return { x: (to.y - from.y) / length, y: (from.x - to.x) / length };
}

/** The loops that a vertex could have, one in each direction. */
export function loopsAt(vertex: Box): Route[] {
  const reach = vertex.width / 2 + LOOP_REACH;
  return Array.from({ length: LOOP_DIRECTIONS }, (_, direction) => ({
    isStraight: false,
    pointAt: (share): Point => {
      const angle = (2 * Math.PI * direction) / LOOP_DIRECTIONS - Math.PI / 2 + 1.5 * (share - 0.5);
      const radius = reach * Math.sin(Math.PI * share) ** 0.8;
      return { x: vertex.x + radius * Math.cos(angle), y: vertex.y + radius * Math.sin(angle) };
    },
  }));
}

export function pointsOf({ pointAt, isStraight }: Route, end = 1): Point[] {
  const pieces = isStraight ? 1 : CURVE_PIECES;
  return Array.from({ length: pieces + 1 }, (_, piece) => pointAt((end * piece) / pieces));
}

/** The line up to its arrowhead, and the corners of that head, whose tip touches the vertex. */
export function withArrow(route: Route, vertex: Box): { points: Point[]; arrow: Point[] } {
  const shareAt = (gap: number): number => {
    let [outside, inside] = [0.5, 1];
    for (let halving = 0; halving < 12; halving++) {
      const middle = (outside + inside) / 2;
      if (gapBetween({ ...route.pointAt(middle), width: 0, height: 0 }, vertex) > gap)
        outside = middle;
      else inside = middle;
    }
    return outside;
  };
  const end = shareAt(1 + ARROW_LENGTH);
  const [base, tip] = [route.pointAt(end), route.pointAt(shareAt(1))];
  const normal = normalOf(base, tip);
  const corners = [-ARROW_WIDTH / 2, ARROW_WIDTH / 2].map((side) => ({
    x: base.x + side * normal.x,
    y: base.y + side * normal.y,
  }));
  return { points: pointsOf(route, end), arrow: [tip, ...corners] };
}

/** Negative if they overlap. A box with round ends is a thick line along its middle. */
export function gapBetween(a: Box, b: Box): number {
  const straight = (a.width - a.height + b.width - b.height) / 2;
  const across = Math.max(0, Math.abs(a.x - b.x) - straight);
  return Math.hypot(across, a.y - b.y) - (a.height + b.height) / 2;
}

export function gapToLine({ x, y, width, height }: Box, points: readonly Point[]): number {
  const reach = (width - height) / 2;
  let least = Infinity;
  points.reduce((from, to) => {
    for (const offset of [-reach, 0, reach]) {
      least = Math.min(least, distanceToSegment({ x: x + offset, y }, from, to));
    }
    return to;
  });
  return least - height / 2;
}
