import {
  ENGINE_CODES,
  invalidProblem,
  type Kind,
  type ProblemJson,
  problemJsonSchema,
  quote,
  type Task,
} from '#engine';
import * as z from 'zod';
import { kinds, units } from './kinds.js';

export { kinds, units };

const kindsById = new Map<string, Kind>();
for (const kind of kinds) {
  if (kindsById.has(kind.id)) throw new Error(`Two kinds have the id ${kind.id}. Rename one.`);
  kindsById.set(kind.id, kind);
}

export function findKind(id: string): Kind {
  const kind = kindsById.get(id);
  if (kind) return kind;
  const known = [...kindsById.keys()].join(', ');
  throw invalidProblem('kind', `There is no kind ${quote(id)}. The kinds are ${known}.`);
}

/** The same seed and options give the same problem, unless `isTaken` turns that one down. */
export function generateProblem(
  kindId: string,
  seed: string,
  options?: unknown,
  isTaken?: (fingerprint: string) => boolean,
): ProblemJson {
  return findKind(kindId).generate(seed, options, isTaken);
}

/** Throws `InvalidProblem`, with the reason, for a problem that makes no sense. */
export function openProblem(json: unknown): Task {
  const problem = problemJsonSchema.safeParse(json).data;
  if (!problem) throw invalidProblem('kind', 'A problem is a JSON object with a "kind".');
  return findKind(problem.kind).open(problem);
}

/** As much of a stored problem as its student may be sent. */
export function problemForStudents(problem: ProblemJson): ProblemJson {
  return findKind(problem.kind).holdsAnswer ? { kind: problem.kind } : problem;
}

const jsonSchemaSchema = z.record(z.string(), z.unknown());

export const kindDescriptionSchema = z.object({
  id: z.string(),
  title: z.string(),
  summary: z.string(),
  unit: z
    .object({ id: z.string(), title: z.string() })
    .describe('The part of a course that it is in'),
  codes: z.array(z.string()).describe('The diagnosis codes that its grades can hold'),
  optionsSchema: jsonSchemaSchema.describe('JSON Schema of the options for generating it'),
  problemSchema: jsonSchemaSchema.describe('JSON Schema of a fixed problem, without its kind'),
});
export type KindDescription = z.infer<typeof kindDescriptionSchema>;

export function describeKinds(): KindDescription[] {
  return units.flatMap((unit) =>
    unit.kinds.map(({ id, title, summary, codes, optionsSchema, problemSchema }) => ({
      id,
      title,
      summary,
      unit: { id: unit.id, title: unit.title },
      codes: Object.keys({ ...codes, ...ENGINE_CODES }),
      optionsSchema: z.toJSONSchema(optionsSchema, { io: 'input' }),
      problemSchema: z.toJSONSchema(problemSchema, { io: 'input' }),
    })),
  );
}
