import { Injectable } from '@nestjs/common';
import * as z from 'zod';
import type { Caller } from '#accounts';
import {
  InvalidProblem,
  type Task,
  checkSchema,
  problemJsonSchema,
  sheetSchema,
  solutionSchema,
} from '#engine';
import { Database, invalid, lineSchema, yieldToEventLoop } from '#platform';
import { drawTask } from '../variants/draw-task.js';
import { openProblemSource } from './check-problems.js';
import { type ProblemSource, problemSourceSchema } from './problem-set.schemas.js';
import { findSet } from './stored-set.js';

const MAX_SAMPLES = 10;

export const sampleQuerySchema = z.strictObject({
  count: z.coerce.number().int().min(1).max(MAX_SAMPLES).default(3).describe('For each problem'),
});
export type SampleQuery = z.output<typeof sampleQuerySchema>;

export const sampleRequestSchema = problemSourceSchema.extend({
  seed: lineSchema(200).default('sample').describe('Another seed gives another variant'),
});
export type SampleRequest = z.output<typeof sampleRequestSchema>;

export const drawnSampleSchema = z
  .object({
    problem: problemJsonSchema,
    sheet: sheetSchema,
    solution: solutionSchema,
    checks: z.array(checkSchema),
  })
  .meta({ id: 'Sample' });
export type DrawnSample = z.output<typeof drawnSampleSchema>;

export const sampleSchema = drawnSampleSchema.extend({
  position: z.int().describe('The place of its problem in the set, from 1'),
});
export type Sample = z.output<typeof sampleSchema>;

/** Draws sample variants, so that staff can see what students will get. Nothing is stored. */
@Injectable()
export class SampleService {
  constructor(private readonly database: Database) {}

  ofSource({ seed, ...source }: SampleRequest): DrawnSample {
    return toSample(openRequestedProblem(source, seed));
  }

  async ofSet(caller: Caller, id: string, count: number): Promise<Sample[]> {
    const set = await findSet(this.database, caller, id);
    const samples: Sample[] = [];
    for (const source of set.problems) {
      const taken = new Set<string>();
      for (let number = 1; number <= (source.fixed === null ? count : 1); number++) {
        const task = drawTask(set, source, `sample ${number}`, taken);
        taken.add(task.fingerprint);
        samples.push({ position: source.position, ...toSample(task) });
        await yieldToEventLoop();
      }
    }
    return samples;
  }
}

/**
 * Opens a problem that came in a request. An invalid one is reported as bad input, and not as a
 * fault of the server.
 */
export function openRequestedProblem(source: ProblemSource, seed = 'sample'): Task {
  try {
    return openProblemSource(source, seed);
  } catch (error) {
    throw error instanceof InvalidProblem ? invalid(error.issues) : error;
  }
}

function toSample(task: Task): DrawnSample {
  return { problem: task.problem, sheet: task.sheet, ...task.reference() };
}
