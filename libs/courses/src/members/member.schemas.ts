import * as z from 'zod';
import { accountSchema } from '#accounts';
import { Role, emailSchema, lineSchema, pageQuerySchema } from '#platform';

const detailSchema = lineSchema(200).nullable().optional();

export const newMemberSchema = z
  .strictObject({
    name: lineSchema(200),
    email: emailSchema,
    role: z.enum(Role),
    studentNumber: detailSchema,
    login: detailSchema,
    section: detailSchema,
  })
  .meta({ example: { name: 'Student 1', email: 'student1@example.edu', role: 'student' } });
export type NewMember = z.output<typeof newMemberSchema>;

export const memberChangesSchema = z
  .strictObject({
    ...newMemberSchema.shape,
    dropped: z.boolean().describe('A dropped member cannot get in. Their work is kept'),
  })
  .partial();
export type MemberChanges = z.output<typeof memberChangesSchema>;

export const memberSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    email: z.string().describe('Empty if the roster had none'),
    role: z.enum(Role),
    studentNumber: z.string().nullable(),
    login: z.string().nullable(),
    canvasId: z.string().nullable(),
    section: z.string().nullable(),
    dropped: z.boolean(),
    hasAccount: z.boolean().describe('They have accepted an invitation'),
    emailProven: z.boolean().describe('Their account has proven that this address is theirs'),
    fromLms: z.boolean().describe('An LMS signs them in, so they need no invitation or link'),
  })
  .meta({ id: 'Member' });
export type Member = z.output<typeof memberSchema>;

export const memberQuerySchema = pageQuerySchema.extend({
  status: z.enum(['active', 'dropped', 'all']).default('active'),
  role: z.enum(Role).optional(),
});
export type MemberQuery = z.output<typeof memberQuerySchema>;

export const identitySchema = z
  .union([
    z.object({ role: z.literal('administrator'), account: accountSchema.optional() }),
    z.object({ role: z.literal('account'), account: accountSchema }),
    memberSchema.extend({ courseId: z.uuid() }),
    z
      .object({ role: z.literal('address'), name: z.string(), email: z.string() })
      .describe('A student who has proven their address. `GET /courses` lists their courses'),
  ])
  .meta({ id: 'Identity' });
export type Identity = z.output<typeof identitySchema>;
