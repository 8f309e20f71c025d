import * as z from 'zod';
import { newExtensionSchema } from '#courses';
import { resultSchema } from '#grading';
import { emailSchema, lineSchema, numeric } from '#platform';

/** Treats null and "" as missing, because senders use those as often as they leave a value out. */
function optional<Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> {
  return z.preprocess(
    (value) => (value === null || value === '' ? undefined : value),
    schema.optional(),
  );
}

const idSchema = z.uuid().toLowerCase();

const student = {
  studentId: optional(idSchema),
  email: optional(emailSchema),
  studentNumber: optional(
    z.preprocess((value) => (Number.isSafeInteger(value) ? String(value) : value), lineSchema(200)),
  ),
  login: optional(lineSchema(200)),
};
export type StudentIdentifiers = z.output<z.ZodObject<typeof student>>;

const enrolmentSchema = z.strictObject({
  ...student,
  name: lineSchema(200),
  section: optional(lineSchema(200)),
});
export type Enrolment = z.output<typeof enrolmentSchema>;

const grantSchema = z.strictObject({
  ...student,
  problemSetId: idSchema,
  ...newExtensionSchema.shape,
});
export type ExtensionGrant = z.output<typeof grantSchema>;

const answerSchema = z
  .strictObject({
    ...student,
    problemSetId: idSchema,
    position: optional(numeric(z.int().min(1))).describe('From 1. A set of one problem needs none'),
    variantId: optional(idSchema).describe(
      'The variant that was answered, if new numbers may have replaced it. Unset: the current one',
    ),
    answer: optional(
      z.union([z.string(), z.record(z.string(), z.unknown())], 'This must be text or an object.'),
    ).describe('As JSON rows and fields, or as the text of a table'),
    file: optional(z.base64('This must be base64, on one line.')).describe(
      'The bytes of a file, in place of `answer`',
    ),
  })
  .refine(
    ({ answer, file }) => (answer === undefined) !== (file === undefined),
    'Give either "answer" or "file".',
  );
export type SentAnswer = z.output<typeof answerSchema>;

export const webhookMessageSchema = z.discriminatedUnion(
  'type',
  [
    z.object({ type: z.literal('student.enrolled'), data: enrolmentSchema }),
    // This one allows unknown fields, because a sender may reuse its enrolment data, name and all.
    z.object({ type: z.literal('student.dropped'), data: z.object(student) }),
    z.object({ type: z.literal('extension.granted'), data: grantSchema }),
    z.object({ type: z.literal('answer.submitted'), data: answerSchema }),
  ],
  'A message is an object whose "type" is student.enrolled, student.dropped, extension.granted or answer.submitted.',
);
export type WebhookMessage = z.output<typeof webhookMessageSchema>;

export const messageReplySchema = z.object({
  repeat: z.boolean().describe('This id had been applied before, and nothing was done again'),
  summary: z.string(),
  studentId: z.uuid(),
  submission: resultSchema.optional().describe('For an answer: what its student would be shown'),
});
export type MessageReply = z.output<typeof messageReplySchema>;
export type MessageResult = Omit<MessageReply, 'repeat'>;
