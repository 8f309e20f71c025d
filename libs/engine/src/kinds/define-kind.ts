import type * as z from 'zod';
import { InvalidProblem } from '../errors.js';
import type { Cells } from '../form.js';
import { seededRandom } from '../random.js';
import { parseLeniently } from '../schemas.js';
import { DefinedTask } from './defined-task.js';
import { countHiddenMistakes } from './diagnostic.js';
import { createSampler } from './generate.js';
import type { Kind, KindDefinition, ProblemJson, Task } from './kind.js';

export function defineKind<Options, Problem, Row extends Cells, Fields extends Cells>(
  definition: KindDefinition<Options, Problem, Row, Fields>,
): Kind {
  const { id, title, summary, generatorVersion, graderVersion, codes } = definition;
  const { optionsSchema, problemSchema } = definition;
  const sample = createSampler(definition.generator, (body, limit) =>
    countHiddenMistakes(definition.marker(parse(problemSchema, body, [])), codes, limit),
  );

  const open = (json: ProblemJson): Task => {
    const { kind, ...body } = json;
    if (kind !== id) throw new Error(`A ${kind} problem was handed to ${id}.`);
    return new DefinedTask(definition, json, parse(problemSchema, body, []));
  };

  return {
    id,
    title,
    summary,
    generatorVersion,
    graderVersion,
    codes,
    optionsSchema,
    problemSchema,
    open,
    generate: (seed, options, isTaken) => ({
      kind: id,
      ...sample(
        parse(optionsSchema, options ?? {}, ['options']),
        seededRandom(`${id}\n${seed}`),
        (body) => isTaken?.(open({ kind: id, ...body }).fingerprint) ?? false,
      ),
    }),
  };
}

function parse<T>(schema: z.ZodType<T>, input: unknown, root: string[]): T {
  const result = parseLeniently(schema, input);
  if (result.success) return result.data;
  throw new InvalidProblem(
    result.error.issues.map(({ path, message }) => ({
      path: [...root, ...path].map(String).join('.') || 'problem',
      code: 'invalid',
      message,
    })),
  );
}
