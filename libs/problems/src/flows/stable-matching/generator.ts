import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { defaultNames } from '../../common/names.js';
import { MAX_SIDE, tieBreakSchema } from './problem.js';

// With fewer than 7 on a side, tables are too much alike for every copied one to be traced.
export const optionsSchema = z.strictObject({
  size: z
    .int()
    .min(3)
    .max(MAX_SIDE)
    .default(7)
    .describe('How many proposers, and how many receivers'),
  tieBreak: tieBreakSchema,
});
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => 2 * size };

/**
 * The run is drawn first, and the lists are made to fit it. One receiver is kept back for the last
 * proposal, which fixes the number of rows. Clashes end in a drop and in a refusal about equally often.
 */
function draw({ size, tieBreak }: Options, random: Random): Candidate | string {
  const proposers = defaultNames(size);
  const receivers = times(size, (index) => String(index + 1));
  const rows = size < 5 ? 2 * size : 2 * size + 2;
  const [last = '', ...early] = random.shuffled(receivers);
  const asked = new Map(proposers.map((name): [string, string[]] => [name, []]));
  const ranked = new Map(receivers.map((name): [string, string[]] => [name, []]));
  const outcomes = random.shuffled(times(rows - size, (index) => index % 2 === 0));
  const free = [...proposers];
  for (let row = 1; row <= rows; row++) {
    const proposer = at(free.sort(), 0);
    const own = asked.get(proposer) ?? [];
    const isTaken = (name: string): boolean => ranked.get(name)?.length !== 0;
    const choices =
      row === rows
        ? [last]
        : early.filter((name) => !own.includes(name) && (outcomes.length > 0 || !isTaken(name)));
    if (choices.length === 0) return 'a proposer runs out of receivers.';
    const receiver = random.pick(choices);
    const list = ranked.get(receiver) ?? [];
    own.push(receiver);
    if (isTaken(receiver) && !outcomes.pop())
      list.splice(random.between(1, list.length), 0, proposer);
    else {
      free.splice(0, 1, ...list.slice(0, 1));
      list.unshift(proposer);
    }
  }
  // In a large group, it is too rare that all but one have to ask again.
  const fewestAskingAgain = Math.min(size - 1, Math.ceil(0.6 * size) + 1);
  if ([...asked.values()].filter(({ length }) => length > 1).length < fewestAskingAgain)
    return 'too many proposers get their first choice.';
  const others = (all: readonly string[], list: readonly string[]): string[] =>
    random.shuffled(all.filter((name) => !list.includes(name)));
  for (const list of asked.values()) list.push(...others(receivers, list));
  for (const list of ranked.values()) {
    for (const name of others(proposers, list))
      list.splice(random.between(0, list.length), 0, name);
  }
  const problem = {
    proposers: Object.fromEntries(asked),
    receivers: Object.fromEntries(ranked),
    ...(tieBreak !== 'any' && { tieBreak }),
  };
  return { problem, shape: rows, effort: rows };
}
