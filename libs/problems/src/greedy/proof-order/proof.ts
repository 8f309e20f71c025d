import * as z from 'zod';

/** One letter names each line, and a set of lines fits in the bits of a number. */
export const MAX_LINES = 26;
const MAX_TEXT_LENGTH = 1000;

export const textSchema = z
  .string()
  .trim()
  .min(1, 'This cannot be empty.')
  .max(MAX_TEXT_LENGTH, 'This has at most 1,000 characters.');

const labelSchema = z.union([z.string().trim().min(1).max(40), z.int()]).transform(String);

export const lineSchema = z.strictObject({
  id: labelSchema
    .optional()
    .describe('What other lines call it in "needs". Its place in the list, from 1, if left out'),
  text: textSchema.describe('Markdown, with formulas between dollar signs'),
  needs: z
    .array(labelSchema)
    .max(MAX_LINES)
    .optional()
    .describe('The lines that must come before this one'),
  case: labelSchema.optional().describe('Lines with the same case must stay together'),
  distractor: z.boolean().optional().describe('The line is wrong, and belongs in no proof'),
  feedback: textSchema.optional().describe('For a distractor: why it is wrong'),
});
export type Line = z.infer<typeof lineSchema>;

export interface Proof {
  /** What is assumed, and the names that every line may use. */
  setting?: string | undefined;
  claim?: string | undefined;
  lines: readonly Line[];
}

export interface ShippedProof extends Proof {
  title: string;
  setting: string;
  claim: string;
}

export function step(id: string, needs: string[], text: string, inCase?: string): Line {
  return { id, text, needs, case: inCase };
}

export function fallacy(id: string, text: string, feedback: string): Line {
  return { id, text, distractor: true, feedback };
}
