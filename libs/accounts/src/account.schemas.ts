import * as z from 'zod';
import { AccountRole, emailSchema, lineSchema } from '#platform';
import { linkSchema } from './links/link.schemas.js';
import { newPasswordSchema, typedPasswordSchema } from './passwords/password-hash.js';

const roleSchema = z
  .enum(AccountRole)
  .describe('An instructor may create courses. An administrator may do everything');

export const accountSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    email: z.string(),
    emailProven: z
      .boolean()
      .describe('False if only an instructor has said that the address is theirs'),
    role: roleSchema,
    status: z.enum(['invited', 'active', 'disabled']),
  })
  .meta({ id: 'Account' });
export type AccountView = z.output<typeof accountSchema>;

export const newAccountSchema = z.strictObject({
  name: lineSchema(200),
  email: emailSchema.toLowerCase(),
  role: roleSchema.default('instructor'),
});
export type NewAccount = z.output<typeof newAccountSchema>;

export const invitedAccountSchema = accountSchema.extend({ link: linkSchema });
export type InvitedAccount = z.output<typeof invitedAccountSchema>;

export const editedAccountSchema = accountSchema.extend({
  link: linkSchema.optional().describe('After a promotion: the link that sets their new password'),
});
export type EditedAccount = z.output<typeof editedAccountSchema>;

export const accountChangesSchema = z
  .strictObject({
    name: lineSchema(200),
    email: emailSchema.toLowerCase(),
    role: roleSchema,
    disabled: z.boolean(),
  })
  .partial();
export type AccountChanges = z.output<typeof accountChangesSchema>;

export const passwordChangeSchema = z.strictObject({
  current: typedPasswordSchema,
  password: newPasswordSchema,
});
export type PasswordChange = z.output<typeof passwordChangeSchema>;
