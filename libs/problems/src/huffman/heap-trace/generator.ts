import { at, type Candidate, type Generator, type Random, sameValues } from '#engine';
import * as z from 'zod';
import { defaultSize } from '../../common/default-size.js';
import { drawWeights, weightOptionsShape, weightPlan } from '../../common/draw-weights.js';
import { toJson } from '../../common/numbers.js';
import { type Heap, heapified } from './heap.js';
import { mergeOnce, mergesFrom, type Method, someMerges } from './merge.js';
import { methodSchema } from './problem.js';

const LEAST_DEFAULT_SIZE = 7;
const NARROW_DEFAULT_SIZE = 8;
/** With fewer, too few sifts go down two levels to show who stops after one. */
const DEFAULT_SIZE = 9;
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
  .transform(({ method, ...options }) => {
    const { min = 1, max = Infinity } = options;
    const usual = max - min < 24 ? NARROW_DEFAULT_SIZE : DEFAULT_SIZE;
    return { plan: weightPlan(options, defaultSize(options, usual, LEAST_DEFAULT_SIZE)), method };
  });
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ plan }) => plan.size };

function draw({ plan, method }: Options, random: Random): Candidate | string {
  const weights = drawWeights(plan, random);
  if (typeof weights === 'string') return weights;
  const start = heapified(weights);
  if (plan.ties === 'some' && !offersChoice(start, method)) {
    return 'no sift meets two equal children. Use more weights, or set ties to "any".';
  }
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
  for (let heap = start; heap.length > 1; heap = mergeOnce(heap, method).after) {
    const arrays = someMerges(heap, method).map(({ after }) => after);
    if (arrays.some((array) => !sameValues(array, at(arrays, 0)))) return true;
  }
  return false;
}
