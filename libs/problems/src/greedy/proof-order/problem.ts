import { at, invalidProblem, type Random, seededRandom } from '#engine';
import * as z from 'zod';
import { defaultName } from '../../common/names.js';
import { titled } from '../../common/titles.js';
import { shortestRepair } from './distance.js';
import { has } from './line-sets.js';
import { type Ordering, orderingOf } from './ordering.js';
import { lineSchema, MAX_LINES, type Proof, textSchema } from './proof.js';
import { SHIPPED_PROOFS, type ShippedId } from './proofs/index.js';

export type Row = { line?: string };
export type Fields = Record<string, never>;

/** With very few needs, nearly every order is right, and then one of those has to do. */
const SHUFFLES = 20;

const titles = Object.entries(SHIPPED_PROOFS).map(([id, { title }]) => [id, title] as const);

export const sourceShape = {
  proof: z
    .enum(Object.keys(SHIPPED_PROOFS) as ShippedId[])
    .optional()
    .describe('One of the proofs that come with Stepmark')
    .meta(titled('Proof', Object.fromEntries(titles))),
  setting: textSchema
    .optional()
    .describe('For your own lines: what is assumed, and the names used'),
  claim: textSchema.optional().describe('For your own lines: what they prove'),
  lines: z
    .array(lineSchema)
    .max(MAX_LINES, `A proof has at most ${MAX_LINES} lines, with its distractors.`)
    .optional()
    .describe('Your own proof, in place of "proof"')
    .meta({ format: 'proof-lines' }),
  distractors: z
    .int()
    .min(0)
    .max(MAX_LINES)
    .optional()
    .describe('How many of the wrong lines a student is shown; all if left out')
    .meta({ title: 'Wrong lines shown' }),
};
export type Source = z.infer<z.ZodObject<typeof sourceShape>>;

export interface Problem extends Proof {
  isOwn: boolean;
  ordering: Ordering;
  /** The lines that the student sees, in the order shown. */
  shown: number[];
  /** The letter of each line that is shown, which says only where it is shown. */
  letters: Map<number, string>;
}

export const problemSchema = z
  .strictObject({
    ...sourceShape,
    seed: z.string().max(200).optional().describe('Another seed gives the lines other letters'),
  })
  .transform(({ seed, ...source }): Problem => {
    const { proof, ordering } = checkedProof(source, '');
    // Students cannot work out the default seed of own lines, since it holds what they are not sent.
    const random = seededRandom(seed ?? source.proof ?? JSON.stringify(proof.lines));
    const shown = shuffle(ordering, proof.lines.length, source.distractors, random);
    const letters = new Map(shown.map((line, place) => [line, defaultName(place)]));
    return { ...proof, isOwn: source.lines !== undefined, ordering, shown, letters };
  });

const shippedOrderings = new Map<ShippedId, Ordering>();

export function checkedProof(source: Source, root: string): { proof: Proof; ordering: Ordering } {
  const { proof: id, setting, claim, lines, distractors = 0 } = source;
  if (id !== undefined) {
    const stray = (['lines', 'claim', 'setting'] as const).find((key) => source[key] !== undefined);
    if (stray)
      throw invalidProblem(root + stray, 'This is for a proof of your own, so leave "proof" out.');
  }
  const proof = id === undefined ? lines && { setting, claim, lines } : SHIPPED_PROOFS[id];
  if (!proof) throw invalidProblem(`${root}proof`, 'Name a "proof", or give "lines" of your own.');
  const ordering = (id && shippedOrderings.get(id)) ?? orderingOf(proof.lines, `${root}lines`);
  if (id) shippedOrderings.set(id, ordering);

  const available = proof.lines.filter((line) => line.distractor).length;
  if (distractors > available) {
    throw invalidProblem(
      `${root}distractors`,
      `It can be at most ${available}, as this proof has no more wrong lines.`,
    );
  }
  if (source.distractors === 0 && ordering.before.every((set) => set === 0)) {
    throw invalidProblem(
      `${root}distractors`,
      'No line needs another, so every order would be right without them.',
    );
  }
  return { proof, ordering };
}

/**
 * Any order but a right one, read down or up. To look for a worse order than that would tell the
 * student something: the worst order of a short proof is its reverse.
 */
function shuffle(
  ordering: Ordering,
  count: number,
  distractors: number | undefined,
  random: Random,
): number[] {
  const all = [...Array(count).keys()];
  const hidden = random
    .shuffled(all.filter((line) => !has(ordering.sound, line)))
    .slice(distractors ?? count);
  const offered = all.filter((line) => !hidden.includes(line));
  const isRight = (order: number[]): boolean => shortestRepair(ordering, order).insertions === 0;
  for (let tried = 1; ; tried++) {
    const order = random.shuffled(offered);
    if (tried === SHUFFLES || !(isRight(order) || isRight(order.toReversed()))) return order;
  }
}

export function rowsOf({ letters }: Problem, lines: readonly number[]): Row[] {
  return lines.map((line) => ({ line: letters.get(line) }));
}

/** The line that a row names. The reader has already refused any letter that is not shown. */
export function lineOf({ shown }: Problem, { line = '' }: Row): number {
  return at(shown, line.charCodeAt(0) - 'A'.charCodeAt(0));
}
