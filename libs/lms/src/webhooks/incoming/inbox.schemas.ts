import * as z from 'zod';
import { timeOrNullSchema } from '#courses';

const inboxShape = {
  url: z.string().describe('Where signed messages are posted'),
  enabled: z.boolean().describe('It has a secret'),
  previousSecretUntil: timeOrNullSchema.describe('Until then both secrets are accepted'),
  lastRejection: z
    .object({ at: z.iso.datetime(), reason: z.string() })
    .nullable()
    .describe('The last request that was not properly signed'),
};

export const inboxSchema = z.object(inboxShape).meta({ id: 'WebhookInbox' });
export type InboxView = z.output<typeof inboxSchema>;

export const inboxWithSecretSchema = z
  .object({ ...inboxShape, secret: z.string().describe('Shown only this once') })
  .meta({ id: 'WebhookInboxWithSecret' });
export type InboxWithSecret = z.output<typeof inboxWithSecretSchema>;

export const messageReceiptSchema = z
  .object({
    id: z.uuid(),
    messageId: z.string().describe('Its webhook-id'),
    type: z.string().nullable().describe('Null if it could not be read'),
    status: z.enum(['applied', 'refused']),
    summary: z.string().describe('What was done, or why nothing was'),
    receivedAt: z.iso.datetime(),
  })
  .meta({ id: 'WebhookReceipt' });
export type MessageReceipt = z.output<typeof messageReceiptSchema>;
