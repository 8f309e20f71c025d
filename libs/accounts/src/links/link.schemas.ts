import * as z from 'zod';
import { LinkPurpose, emailSchema, lineSchema } from '#platform';
import { typedPasswordSchema } from '../passwords/password-hash.js';

export const linkSchema = z
  .object({
    url: z.string().describe('Shown only now: its hash is stored'),
    expiresAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Link' });
export type IssuedLink = z.output<typeof linkSchema>;

export const studentLinkSchema = z.object({
  memberId: z.uuid(),
  name: z.string(),
  email: z.string(),
  studentNumber: z.string().nullable(),
  login: z.string().nullable(),
  url: z.string(),
});
export type StudentLink = z.output<typeof studentLinkSchema>;

export const linkTokenSchema = z.strictObject({
  token: z.string().max(200).describe('What follows the # in the link'),
});
export type LinkToken = z.output<typeof linkTokenSchema>;

export const linkOfferSchema = z
  .object({
    purpose: z.enum(LinkPurpose).exclude(['address']),
    name: z.string().nullable(),
    email: z.string().nullable(),
    course: z.string().nullable(),
    password: z
      .enum(['none', 'new', 'existing'])
      .describe('Which password to send: someone with an account proves it is theirs'),
    mayCreateAccount: z
      .boolean()
      .describe('With `existing`: that account is unproven, so a new password makes another'),
  })
  .meta({ id: 'LinkOffer' });
export type LinkOffer = z.output<typeof linkOfferSchema>;

export const redemptionSchema = linkTokenSchema.extend({
  password: typedPasswordSchema.optional(),
  createAccount: z
    .boolean()
    .optional()
    .describe('False: refuse a password that no account with this address has'),
  name: lineSchema(200).optional().describe('For the first administrator'),
  email: emailSchema.toLowerCase().optional().describe('For the first administrator'),
});
export type Redemption = z.output<typeof redemptionSchema>;
