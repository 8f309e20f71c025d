import { type Candidate, type Generator, type Random, solveRecurrence, times } from '#engine';
import * as z from 'zod';
import type { Costs } from '../strings/edit-graph.js';
import { stringOptionsShape, type StringPlan, stringPlan } from '../strings/sheet.js';
import { costsShape, problemOf } from './problem.js';
import { distances } from './recurrence.js';

interface Options extends StringPlan {
  costs: Costs;
}

export const optionsSchema = z
  .strictObject({ ...stringOptionsShape, ...costsShape })
  .transform(({ size, width, alphabet, ...costs }): Options => ({
    ...stringPlan({ size, width, alphabet }),
    costs,
  }));

export const generator: Generator<Options> = {
  draw,
  size: ({ size, width }) => Math.max(size, (size * width) / 10),
};

/** Both strings keep the same letters in other places, so that a good alignment needs gaps in both. */
function draw({ size, width, letters, costs }: Options, random: Random): Candidate | string {
  const kept = times(Math.ceil(0.6 * Math.min(size, width)), () => random.pick(letters));
  const padded = (length: number): string[] => {
    const text = [...kept];
    while (text.length < length)
      text.splice(random.between(0, text.length), 0, random.pick(letters));
    return text;
  };
  const [x, y] = [padded(size), padded(width)];
  const { fields } = solveRecurrence(distances(problemOf(x, y, costs)));
  if (Math.min(size, width) > 3 && !/[^ -]-+[^ -]/.test(fields.alignment)) {
    return 'the alignment would have no gap between letters. Use more letters.';
  }
  const unusual = Object.entries(costs).filter(([, cost]) => cost !== 1);
  return {
    problem: { x: x.join(''), y: y.join(''), ...Object.fromEntries(unusual) },
    shape: 0,
    effort: fields.distance.valueOf(),
  };
}
