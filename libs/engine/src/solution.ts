import * as z from 'zod';
import { figureSchema } from './figure.js';

const textCellsSchema = z.record(z.string(), z.string());

export const solutionSchema = z.object({
  optimum: z.string().optional().describe('The least cost, or the most activities or value'),
  answer: z
    .object({ rows: z.array(textCellsSchema), fields: textCellsSchema })
    .describe('One right answer; graded, it scores 1'),
  steps: z
    .array(z.string())
    .describe('Why each row is what it is, also where no table is asked for'),
  notes: z.array(z.string()),
  figures: z.array(figureSchema),
});
export type Solution = z.infer<typeof solutionSchema>;

/** One fact about a solution, established by other reasoning than the solver's. */
export const checkSchema = z.object({ name: z.string(), claim: z.string(), holds: z.boolean() });
export type Check = z.infer<typeof checkSchema>;

export interface Reference {
  solution: Solution;
  checks: Check[];
}
