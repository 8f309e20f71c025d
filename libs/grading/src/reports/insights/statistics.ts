import { at, times, roundTo } from '#engine';
import type { ProblemInsights } from './insights.schemas.js';

const BANDS = 10;
/** Two points always lie on a line, so their correlation would say nothing. */
const MIN_PAIRS = 3;
/** Equal scores can differ slightly as floats. A spread below this is treated as none. */
const MIN_SPREAD = 1e-12;

type Summary = Pick<
  ProblemInsights,
  'attempted' | 'fullMarks' | 'mean' | 'median' | 'difficulty' | 'distribution'
>;

export function summariseScores(scores: readonly number[]): Summary {
  const bands = scores.map((score) => Math.min(Math.floor(rounded(score * BANDS)), BANDS - 1));
  const mean = scores.length > 0 ? rounded(meanOf(scores)) : null;
  return {
    attempted: scores.length,
    fullMarks: scores.filter((score) => score === 1).length,
    mean,
    median: mean === null ? null : rounded(medianOf(scores)),
    difficulty: mean === null ? null : rounded(1 - mean),
    distribution: times(BANDS, (band) => ({
      from: band / BANDS,
      to: (band + 1) / BANDS,
      students: bands.filter((found) => found === band).length,
    })),
  };
}

/** Pearson's r. Null for too few pairs, or when either side is the same throughout. */
export function correlation(xs: readonly number[], ys: readonly number[]): number | null {
  if (xs.length < MIN_PAIRS) return null;
  const [dx, dy] = [centred(xs), centred(ys)];
  const [xx, yy] = [dot(dx, dx), dot(dy, dy)];
  if (xx < MIN_SPREAD || yy < MIN_SPREAD) return null;
  return rounded(dot(dx, dy) / Math.sqrt(xx * yy));
}

function centred(values: readonly number[]): number[] {
  const mean = meanOf(values);
  return values.map((value) => value - mean);
}

function dot(xs: readonly number[], ys: readonly number[]): number {
  return xs.reduce((total, x, index) => total + x * at(ys, index), 0);
}

function meanOf(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

function medianOf(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (at(sorted, Math.floor(middle)) + at(sorted, Math.ceil(middle))) / 2;
}

function rounded(value: number): number {
  return roundTo(4, value);
}
