import { invalidProblem, type Kind, listed } from '#engine';
import * as z from 'zod';
import { titled } from '../../common/titles.js';
import { codes } from './codes.js';

/** The run of one heuristic, which is a whole kind in all but its id. */
export interface HeuristicRun {
  heuristic: string;
  title: string;
  kind: Kind;
  /** Options whose default is another for a run. */
  defaults?: Record<string, unknown>;
}

/** A problem or options with a `heuristic` ask for a run of that. Without one, the kind is as it was. */
export function withHeuristics(usual: Kind, runs: readonly HeuristicRun[]): Kind {
  const names = runs.map(({ heuristic }) => heuristic);
  const member = z
    .enum(names)
    .optional()
    .describe('Asks for a run of this rule in place of the algorithm, and whether it was optimal')
    .meta(
      titled('Run another rule', Object.fromEntries(runs.map((run) => [run.heuristic, run.title]))),
    );
  const runOf = (heuristic: unknown, path: string): HeuristicRun => {
    const run = runs.find((one) => one.heuristic === heuristic);
    if (run) return run;
    throw invalidProblem(path, `The rules of ${usual.id} are ${listed(names)}.`);
  };
  return {
    ...usual,
    codes: { ...usual.codes, ...codes },
    optionsSchema: describedWith(usual.optionsSchema, member),
    problemSchema: describedWith(usual.problemSchema, member),
    open: (problem) =>
      (problem.heuristic === undefined ? usual : runOf(problem.heuristic, 'heuristic').kind).open(
        problem,
      ),
    generate: (seed, options, isTaken) => {
      if (typeof options !== 'object' || !options || !('heuristic' in options)) {
        return usual.generate(seed, options, isTaken);
      }
      const { heuristic, ...others } = options;
      if ('tieBreak' in others && others.tieBreak !== 'any') {
        throw invalidProblem(
          'options.tieBreak',
          'In a run of another rule, any tie-break is right.',
        );
      }
      const { kind, defaults } = runOf(heuristic, 'options.heuristic');
      return kind.generate(seed, { ...defaults, ...others }, isTaken);
    },
  };
}

/** For forms and the list of kinds. Each kind still parses with its own schema. */
function describedWith(schema: z.ZodType, heuristic: z.ZodType): z.ZodType {
  if (schema instanceof z.ZodPipe) return describedWith(schema.in as z.ZodType, heuristic);
  if (schema instanceof z.ZodObject) return schema.safeExtend({ heuristic });
  throw new Error('Only a kind whose schemas are objects can have heuristics.');
}
