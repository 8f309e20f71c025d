import * as z from 'zod';
import { askedMarker } from '../asking/asked-marker.js';
import { createAskedSampler } from '../asking/generate-asked.js';
import { askSchema, Selection } from '../asking/selection.js';
import { InvalidProblem } from '../errors.js';
import type { Cells } from '../form.js';
import type { Marker } from '../marking/marker.js';
import { type Random, seededRandom } from '../random.js';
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
  const sample = createSampler(definition.generator, (body, limit) => {
    const problem = parse(problemSchema, body, []);
    const usual = Selection.of(definition.form(problem));
    const marker = definition.marker(problem, usual) as unknown as Marker<Cells, Cells>;
    return countHiddenMistakes(askedMarker(marker, usual, codes), codes, limit);
  });
  const sampleAsked = createAskedSampler();

  const open = (json: ProblemJson): Task => {
    const { kind, ask, ...body } = json;
    if (kind !== id) throw new Error(`A ${kind} problem was handed to ${id}.`);
    return new DefinedTask(definition, json, parse(problemSchema, body, []), parseAsk(ask));
  };

  const generate: Kind['generate'] = (seed, given, isTaken) => {
    const { ask, rest } = splitAsk(given ?? {}, optionsSchema);
    const options = parse(optionsSchema, rest, ['options']);
    const draw = (random: Random, avoids?: typeof isTaken): ProblemJson => ({
      kind: id,
      ...sample(
        options,
        random,
        (body) => avoids?.(open({ kind: id, ...body }).fingerprint) ?? false,
      ),
    });
    const random = seededRandom(`${id}\n${seed}`);
    if (!ask) return draw(random, isTaken);
    return sampleAsked(
      JSON.stringify([options, ask]),
      (pilot) => open({ ...draw(pilot), ask }),
      () => open({ ...draw(random, isTaken), ask }),
    ).problem;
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
    holdsAnswer: definition.holdsAnswer ?? false,
    open,
    generate,
  };
}

/** `ask` is the engine's, unless it is a word that the kind takes, as `prefix-decode` does. */
function splitAsk(options: unknown, own: z.ZodType): { ask?: string[] | undefined; rest: unknown } {
  if (typeof options !== 'object' || !options || !('ask' in options)) return { rest: options };
  const { ask, ...rest } = options;
  if (typeof ask === 'string' && own.safeParse({ ask }).success) return { rest: options };
  return { ask: parseAsk(ask), rest };
}

function parseAsk(ask: unknown): string[] | undefined {
  return ask === undefined ? undefined : parse(askSchema, ask, ['ask']);
}

const compiledSchemas = new Map<z.ZodType, z.ZodType>();

/** A compiled schema is several times quicker. It is made on first use, to keep start-up short. */
function compiled<T>(schema: z.ZodType<T>): z.ZodType<T> {
  if (!compiledSchemas.has(schema)) compiledSchemas.set(schema, z.compile(schema));
  return compiledSchemas.get(schema) as z.ZodType<T>;
}

function parse<T>(schema: z.ZodType<T>, input: unknown, root: string[]): T {
  const result = parseLeniently(compiled(schema), input);
  if (result.success) return result.data;
  throw new InvalidProblem(
    result.error.issues.map(({ path, message }) => ({
      path: [...root, ...path].map(String).join('.') || 'problem',
      code: 'invalid',
      message,
    })),
  );
}
