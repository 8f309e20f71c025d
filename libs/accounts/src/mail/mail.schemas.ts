import * as z from 'zod';
import { MailPurpose, MailStatus, emailSchema } from '#platform';

export const mailSchema = z
  .object({
    id: z.uuid(),
    memberId: z.uuid().nullable(),
    name: z.string(),
    email: z.string().describe('Where it goes. Empty if the roster has no address'),
    purpose: z.enum(MailPurpose),
    status: z.enum(MailStatus).describe('`sent` means that the mail server has taken it'),
    problem: z.string().nullable().describe('Why it failed, or why it is still waiting'),
    createdAt: z.iso.datetime(),
    triedAt: z.iso.datetime().nullable(),
    nextTryAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Mail' });
export type MailView = z.output<typeof mailSchema>;

export const classMailSchema = z.strictObject({
  to: z
    .enum(['unsent', 'all'])
    .default('unsent')
    .describe('`unsent` leaves out students who were mailed a link that still works'),
});
export type ClassMail = z.output<typeof classMailSchema>;

export const classMailResultSchema = z.object({
  queued: z.int(),
  withoutAddress: z.int().describe('Students whose address is missing or cannot be mailed'),
});
export type ClassMailResult = z.output<typeof classMailResultSchema>;

export const lostLinkSchema = z.strictObject({ email: emailSchema.toLowerCase() });
export type LostLink = z.output<typeof lostLinkSchema>;
