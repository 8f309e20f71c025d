import { type Exact, invalidProblem, NO_NAME, BLANK_NAME, quote } from '#engine';
import * as z from 'zod';
import { checkDistinct, nameSchema } from '../../common/names.js';
import { listSchema } from '../../common/numbers.js';
import { titled } from '../../common/titles.js';

export type Row = { proposer?: string; receiver?: string; accepted?: boolean; dropped?: string };
export type Fields = { matching?: readonly string[]; proposals?: Exact };

/** This many on each side can take 211 proposals. */
export const MAX_SIDE = 15;

const personSchema = nameSchema.refine(
  (name) => name !== NO_NAME && name !== BLANK_NAME && !/[,;]/.test(name),
  {
    error: `A name cannot be "${NO_NAME}" or "${BLANK_NAME}", or hold a comma or a semicolon.`,
  },
);

const preferencesSchema = listSchema(
  z.preprocess((name) => (typeof name === 'number' ? String(name) : name), personSchema),
  'names in a list',
  0,
  MAX_SIDE,
).meta({ title: 'Preferences, best first, with spaces between' });

const sideSchema = z.preprocess(
  (side, context) => {
    if (typeof side === 'object' && side && Object.keys(side).length > MAX_SIDE) {
      context.issues.push({
        code: 'custom',
        input: side,
        message: `A side has at most ${MAX_SIDE} names.`,
      });
    }
    return side;
  },
  z.record(z.string(), preferencesSchema),
);

export const tieBreakSchema = z
  .enum(['any', 'alphabetical'])
  .default('any')
  .meta(
    titled('Who proposes next', {
      any: 'Any free proposer',
      alphabetical: 'The first free proposer in the alphabet',
    }),
  );

/** Each name with its list, best first. The names are in their natural order, whatever order the JSON has. */
export type Side = ReadonlyMap<string, readonly string[]>;

export const problemSchema = z
  .strictObject({
    proposers: sideSchema.describe('Each proposer, with their list of receivers'),
    receivers: sideSchema.describe('Each receiver, with their list of proposers'),
    tieBreak: tieBreakSchema,
  })
  .transform((given) => {
    const [proposers, receivers] = [
      sideOf(given.proposers, 'proposers'),
      sideOf(given.receivers, 'receivers'),
    ];
    checkLists(proposers, receivers, 'proposers');
    checkLists(receivers, proposers, 'receivers');
    if ([...proposers.values()].every((list) => list.length === 0)) {
      throw invalidProblem(
        'proposers',
        'No proposer has anyone on their list, so there is no proposal.',
      );
    }
    return { proposers, receivers, tieBreak: given.tieBreak };
  });
export type Problem = z.infer<typeof problemSchema>;

function sideOf(lists: Record<string, string[]>, path: string): Side {
  const entries = Object.entries(lists).map(([key, list]) => {
    const { data, error } = personSchema.safeParse(key);
    if (data === undefined) throw invalidProblem(path, error?.issues[0]?.message ?? '');
    return [data, list] as const;
  });
  if (entries.length === 0) throw invalidProblem(path, `There are no ${path}.`);
  checkDistinct(
    entries.map(([name]) => name),
    path,
  );
  return new Map(entries.sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true })));
}

function checkLists(side: Side, others: Side, path: string): void {
  for (const [name, list] of side) {
    list.forEach((other, place) => {
      const fault = !others.has(other)
        ? `is not one of the ${path === 'proposers' ? 'receivers' : 'proposers'}`
        : list.indexOf(other) < place && 'is listed twice';
      if (fault) throw invalidProblem(`${path}.${name}`, `${quote(other)} ${fault}.`);
    });
  }
}

export function listOf(side: Side, name: string): readonly string[] {
  return side.get(name) ?? [];
}
