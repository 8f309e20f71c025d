import { at, type Exact, leastCommonMultiple, ratio, say } from '#engine';
import { type Instance, rowsIn, type Run, type Trial } from './contest.js';

export type KnapsackHeuristic = 'highest-value' | 'lightest' | 'best-ratio';

// Up to 2^16 loads are tried, so the numbers are scaled to integers, and fractions stay unreduced.

interface Piece {
  index: number;
  weight: bigint;
  value: bigint;
}

interface Load {
  /** The rows taken whole, as bits. */
  mask: number;
  room: bigint;
  value: bigint;
  /** The item of which a part fills the room. */
  split?: Piece;
}

const PREFERENCE: Record<KnapsackHeuristic, (a: Piece, b: Piece) => bigint> = {
  'highest-value': (a, b) => b.value - a.value,
  lightest: (a, b) => a.weight - b.weight,
  'best-ratio': (a, b) => b.value * a.weight - a.value * b.weight,
};

export function runKnapsack(
  heuristic: KnapsackHeuristic,
  isFractional: boolean,
  instance: Instance,
): Trial {
  const { rows, capacity } = instance;
  const scaleOf = (column: number, start: bigint): bigint =>
    rows.map(({ numbers }) => at(numbers, column).d).reduce(leastCommonMultiple, start);
  const [weightScale, scale] = [scaleOf(0, capacity.d), scaleOf(1, 1n)];
  const scaled = (value: Exact, by: bigint): bigint => (value.n * by) / value.d;
  const all = rows.map(({ numbers }, index) => ({
    index,
    weight: scaled(at(numbers, 0), weightScale),
    value: scaled(at(numbers, 1), scale),
  }));
  // What weighs nothing always fits, whenever its turn comes.
  const pieces = all.filter(({ weight }) => weight > 0n);
  const start = all
    .filter(({ weight }) => weight === 0n)
    .reduce(withPiece, { mask: 0, room: scaled(capacity, weightScale), value: 0n });

  const loads = loadsOf(tieGroups(pieces, heuristic), start, isFractional);
  const byRatio = tieGroups(pieces, 'best-ratio').flat();
  const optimal = isFractional
    ? at(
        loadsOf(
          byRatio.map((piece) => [piece]),
          start,
          true,
        ),
        0,
      )
    : bestSubset(byRatio, start);

  const runOf = (load: Load): Run => {
    const [numerator, denominator] = worth(load);
    const part =
      load.split &&
      say`${ratio(load.room, load.split.weight).toFraction()} of row ${at(rows, load.split.index).place}`;
    const parts = [(load.mask !== 0 || !part) && rowsIn(load.mask, instance), part].filter(Boolean);
    return {
      result: ratio(numerator, denominator * scale),
      deed: `takes ${parts.join(' plus ')}`,
      uses: load.mask | (load.split ? 1 << load.split.index : 0),
      part: load.split && { index: load.split.index, weight: ratio(load.room, weightScale) },
    };
  };
  const valued = bySplit(loads);
  const nearest = (claim: Exact): Load =>
    leastBy(valued, (denominator) => {
      const target = claim.s * claim.n * scale * denominator;
      return (numerator) => {
        const gap = numerator * claim.d - target;
        return gap < 0n ? -gap : gap;
      };
    });
  return {
    optimal: runOf(optimal),
    worst: runOf(leastBy(valued, () => (numerator) => numerator)),
    best: runOf(leastBy(valued, () => (numerator) => -numerator)),
    nearest: (claim) => runOf(nearest(claim)).result,
  };
}

function tieGroups(pieces: readonly Piece[], heuristic: KnapsackHeuristic): Piece[][] {
  const prefer = PREFERENCE[heuristic];
  const groups: Piece[][] = [];
  for (const piece of pieces.toSorted((a, b) => Number(prefer(a, b)))) {
    const last = groups.at(-1);
    if (last && prefer(at(last, 0), piece) === 0n) last.push(piece);
    else groups.push([piece]);
  }
  return groups;
}

/** Every load that some order within the groups gives. Only the set taken from a group matters. */
function loadsOf(groups: readonly Piece[][], start: Load, isFractional: boolean): Load[] {
  const loads: Load[] = [];
  const fill = (groupIndex: number, place: number, load: Load, passed: readonly Piece[]): void => {
    const group = groups[groupIndex];
    const piece = group?.[place];
    if (!group) {
      loads.push(load);
    } else if (piece) {
      if (piece.weight <= load.room) fill(groupIndex, place + 1, withPiece(load, piece), passed);
      fill(groupIndex, place + 1, load, [...passed, piece]);
    } else if (isFractional && passed.length > 0) {
      if (load.room === 0n) loads.push(load);
      else for (const split of passed) if (split.weight > load.room) loads.push({ ...load, split });
    } else if (passed.every(({ weight }) => weight > load.room)) {
      fill(groupIndex + 1, 0, load, []);
    }
  };
  fill(0, 0, start, []);
  return loads;
}

function bestSubset(pieces: readonly Piece[], load: Load, from = 0): Load {
  const piece = pieces[from];
  if (!piece) return load;
  const without = bestSubset(pieces, load, from + 1);
  if (piece.weight > load.room) return without;
  const taking = bestSubset(pieces, withPiece(load, piece), from + 1);
  return taking.value > without.value ? taking : without;
}

function withPiece({ mask, room, value }: Load, piece: Piece): Load {
  return { mask: mask | (1 << piece.index), room: room - piece.weight, value: value + piece.value };
}

type Quotient = [numerator: bigint, denominator: bigint];

function worth({ value, room, split }: Load): Quotient {
  return split ? [value * split.weight + split.value * room, split.weight] : [value, 1n];
}

/** Loads that split the same item share a denominator, so they compare without multiplying. */
type ValuedLoads = Map<Piece | undefined, { load: Load; numerator: bigint }[]>;

function bySplit(loads: readonly Load[]): ValuedLoads {
  const valued: ValuedLoads = new Map();
  for (const load of loads) {
    if (!valued.has(load.split)) valued.set(load.split, []);
    valued.get(load.split)?.push({ load, numerator: worth(load)[0] });
  }
  return valued;
}

/** `measureOver` gives the numerator of a load's measure, over the same denominator as its worth. */
function leastBy(
  valued: ValuedLoads,
  measureOver: (denominator: bigint) => (numerator: bigint) => bigint,
): Load {
  const finalists = [...valued].map(([split, loads]) => {
    const bottom = split?.weight ?? 1n;
    const measure = measureOver(bottom);
    return loads
      .map(({ load, numerator }) => ({ load, top: measure(numerator), bottom }))
      .reduce((a, b) => (b.top < a.top ? b : a));
  });
  return finalists.reduce((a, b) => (b.top * a.bottom < a.top * b.bottom ? b : a)).load;
}
