import { at, compare, type Candidate, type Generator, type Random, sorted } from '#engine';
import * as z from 'zod';
import { drawWeights, weightOptionsShape, weightPlan } from '../common/draw-weights.js';
import { toJson } from '../common/numbers.js';
import { type Heap, heapified, type Sift } from './heap.js';
import { mergeOnce, mergesFrom, type Method, outcomes } from './merge.js';
import { methodSchema } from './problem.js';
import { canReach } from './reach.js';

const DEFAULT_SIZE = 7;
/** A smaller heap never has two children to choose between. */
const LEAST_TELLING_SIZE = 4;
/** In a longer run the work evens out, so its beginning stands for it. */
const MERGES_EXAMINED = 40;

export const optionsSchema = z
  .strictObject({
    ...weightOptionsShape,
    ties: weightOptionsShape.ties.describe(
      'none: no two weights or sums are equal. some: two equal children offer a choice of arrays',
    ),
    method: methodSchema,
  })
  .transform(({ method, ...options }) => ({ plan: weightPlan(options, DEFAULT_SIZE), method }));
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ plan }) => plan.size };

function draw({ plan, method }: Options, random: Random): Candidate | string {
  const weights = drawWeights(plan, random);
  if (typeof weights === 'string') return weights;
  const start = heapified(weights);
  if (plan.ties === 'some' && !offersChoice(start, method)) {
    return 'no sift meets two equal children. Use more weights, or set ties to "any".';
  }
  // In a narrow range every sum is larger than every weight, and none can sift up.
  const sumsCanRise = plan.size > LEAST_TELLING_SIZE && plan.max >= 3 * plan.min;
  const hidden = plan.size >= LEAST_TELLING_SIZE && hiddenMisconception(start, method, sumsCanRise);
  if (hidden) return `a student who ${hidden} would get a right table. Widen the range.`;
  return {
    problem: { weights: start.map(toJson), ...(method !== 'insert' && { method }) },
    shape: plan.size,
    effort: exchanges(start, method),
  };
}

function exchanges(start: Heap, method: Method): number {
  let count = 0;
  for (const { moves, after } of mergesFrom(start, method)) {
    for (const { passed } of moves) count += passed.length;
    if (start.length - after.length === MERGES_EXAMINED) break;
  }
  return count;
}

function offersChoice(start: Heap, method: Method): boolean {
  for (let heap = start; heap.length > 1;) {
    const arrays = outcomes([heap], method, 2);
    if (arrays.length > 1) return true;
    heap = at(arrays, 0);
  }
  return false;
}

function hiddenMisconception(
  start: Heap,
  method: Method,
  sumsCanRise: boolean,
): string | undefined {
  const isHidden = (merge: (heap: Heap) => Heap): boolean => {
    for (let heap = start; heap.length > 1;) {
      const after = merge(heap);
      if (!canReach(heap, after, method)) return false;
      heap = after;
    }
    return true;
  };
  if (isHidden((heap) => sorted(mergeOnce(heap, method).after))) return 'just sorts the weights';
  if (isHidden((heap) => mergeOnce(heap, method, downTheLeft).after)) {
    return 'always sifts to the left child';
  }
  const withSumUnsifted = (heap: Heap): Heap => {
    const { moves, sum } = mergeOnce(heap, method);
    return method === 'insert' ? [...at(moves, 1).after, sum] : at(moves, 0).after.with(0, sum);
  };
  const canShow = method === 'replace' || sumsCanRise;
  return canShow && isHidden(withSumUnsifted) ? 'never sifts the sum' : undefined;
}

function downTheLeft({ array, value }: Sift): number {
  let place = 0;
  while (2 * place + 1 < array.length && compare(at(array, 2 * place + 1), value) < 0) {
    place = 2 * place + 1;
  }
  return place;
}
