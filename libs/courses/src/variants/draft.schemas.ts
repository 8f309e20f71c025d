import * as z from 'zod';
import { answerJsonSchema } from '#engine';
import { stoppingAtFirstIssue } from './sent-answer.js';

export const draftAnswerSchema = stoppingAtFirstIssue(z.strictObject(answerJsonSchema.shape));
export type DraftAnswer = z.output<typeof draftAnswerSchema>;

export const draftSchema = z
  .object({
    answer: answerJsonSchema.nullable().describe('As it was saved. Null if there is no draft'),
    savedAt: z.iso.datetime().nullable(),
    replaced: z
      .literal(true)
      .optional()
      .describe('On saving: the student has a newer variant of this problem'),
  })
  .meta({ id: 'Draft' });
export type Draft = z.output<typeof draftSchema>;
