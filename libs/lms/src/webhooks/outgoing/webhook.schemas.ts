import * as z from 'zod';
import { timeOrNullSchema } from '#courses';
import { DeliveryStatus, WebhookStop, boundedList, lineSchema, pageQuerySchema } from '#platform';

export const WEBHOOK_EVENTS = [
  'submission.graded',
  'grade.changed',
  'problem_set.published',
  'regrade.completed',
] as const;
export const TEST_EVENT = 'webhook.test';

const eventSchema = z.enum(WEBHOOK_EVENTS);
const eventsSchema = boundedList(eventSchema, 20);
const urlSchema = lineSchema(2000).describe('An https address on the public internet');

export const newWebhookSchema = z
  .strictObject({ url: urlSchema, events: eventsSchema.optional().describe('Unset: all of them') })
  .meta({ example: { url: 'https://lms.example.edu/hooks/stepmark' } });
export type NewWebhook = z.output<typeof newWebhookSchema>;

export const webhookChangesSchema = z
  .strictObject({
    url: urlSchema,
    events: eventsSchema,
    enabled: z.boolean().describe('While it is off its events are kept, and sent afterwards'),
  })
  .partial();
export type WebhookChanges = z.output<typeof webhookChangesSchema>;

const webhookShape = {
  id: z.uuid(),
  url: z.string(),
  events: z.array(eventSchema),
  enabled: z.boolean(),
  disabledBy: z
    .enum(WebhookStop)
    .nullable()
    .describe('Gone: the receiver answered 410. Failing: it took nothing for three days'),
  problem: z.string().nullable().describe('Why the last attempt failed, or could not be made'),
  failingSince: timeOrNullSchema,
  pausedUntil: timeOrNullSchema.describe('The receiver is down or has asked for a rest'),
  previousSecretUntil: timeOrNullSchema.describe('Until then both secrets sign'),
  pending: z.int().describe('Events that wait to be sent'),
  failed: z.int().describe('Events that ran out of attempts, and can be replayed'),
  createdAt: z.iso.datetime(),
};

export const webhookSchema = z.object(webhookShape).meta({ id: 'Webhook' });
export type WebhookView = z.output<typeof webhookSchema>;

export const webhookWithSecretSchema = z
  .object({ ...webhookShape, secret: z.string().describe('Shown only this once') })
  .meta({ id: 'WebhookWithSecret' });
export type WebhookWithSecret = z.output<typeof webhookWithSecretSchema>;

const attemptSchema = z.object({
  at: z.iso.datetime(),
  status: z.int().nullable().describe("The reply's HTTP status. Null if there was no reply"),
  problem: z.string().nullable().describe('Null for a success'),
  milliseconds: z.int(),
});
export type DeliveryAttempt = z.output<typeof attemptSchema>;

export const deliverySchema = z
  .object({
    id: z.uuid().describe('Sent as webhook-id'),
    type: z.string(),
    status: z.enum(DeliveryStatus),
    createdAt: z.iso.datetime(),
    nextAttemptAt: timeOrNullSchema.describe('Null if none is planned, or the endpoint is off'),
    attempts: z.array(attemptSchema).describe('The latest 20, oldest first'),
    body: z.string().describe('The JSON that is sent'),
  })
  .meta({ id: 'WebhookDelivery' });
export type DeliveryView = z.output<typeof deliverySchema>;

export const deliveryQuerySchema = pageQuerySchema.extend({
  status: z.enum(DeliveryStatus).optional(),
});
export type DeliveryQuery = z.output<typeof deliveryQuerySchema>;

export const replayQuerySchema = z.strictObject({
  since: z.iso
    .datetime({ offset: true })
    .optional()
    .describe('Also sends again the delivered events that happened from this time on'),
});
export type ReplayQuery = z.output<typeof replayQuerySchema>;

export const replayReportSchema = z.object({ queued: z.int() });
export type ReplayReport = z.output<typeof replayReportSchema>;
