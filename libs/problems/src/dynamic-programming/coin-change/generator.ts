import {
  type Candidate,
  equal,
  type Generator,
  invalidProblem,
  isFinite,
  type Random,
  solveRecurrence,
} from '#engine';
import * as z from 'zod';
import { titled } from '../../common/titles.js';
import { amountSchema, largestFirst, MAX_COINS } from './problem.js';
import { fewestCoins } from './recurrence.js';

const ADVICE = 'Raise the amount, or change the number of coins.';

export const optionsSchema = z
  .strictObject({
    size: z
      .int()
      .min(3, 'Largest-first needs three coins to lose.')
      .max(MAX_COINS)
      .default(4)
      .describe('Kinds of coin'),
    amount: amountSchema
      .default(20)
      .describe('The same for every variant, and so the number of rows'),
    impossible: z
      .enum(['none', 'some', 'any'])
      .default('any')
      .describe('Whether some small amounts cannot be paid')
      .meta(
        titled('Amounts that cannot be paid', {
          none: 'None: there is a coin of 1',
          some: 'Some',
          any: 'Either',
        }),
      ),
  })
  .transform((options) => {
    if (options.amount >= options.size + 3) return options;
    const reason = `With ${options.size} coins, the amount must be at least ${options.size + 3}.`;
    throw invalidProblem('options.amount', reason);
  });
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ amount }) => amount };

function draw({ size, amount, impossible }: Options, random: Random): Candidate | string {
  const smallest = random.pick({ none: [1], some: [2, 3], any: [1, 1, 2, 3] }[impossible]);
  const others = random.distinct(size - 1, smallest + 1, amount - 1);
  const problem = { coins: [smallest, ...others].sort((a, b) => b - a), amount };
  const { rows, fields } = solveRecurrence(fewestCoins(problem));
  if (equal(largestFirst(problem).count, fields.count))
    return `largest-first would not lose. ${ADVICE}`;
  const finite = rows.map(({ fewest }) => fewest).filter(isFinite);
  if (4 * finite.length < 3 * amount) return `too many amounts could not be paid. ${ADVICE}`;
  return {
    problem: { coins: problem.coins.toReversed(), amount },
    shape: 0,
    effort: finite.reduce((total, entry) => total + entry.valueOf(), 0),
  };
}
