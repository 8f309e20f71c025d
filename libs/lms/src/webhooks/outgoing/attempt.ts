import type { Webhook } from 'standardwebhooks';
import {
  type OutboundClient,
  OutboundFailure,
  type OutboundResponse,
  type WebhookDelivery,
  errorMessage,
  retryAfterMs,
} from '#platform';
import type { AttemptResult } from './retry-policy.js';

/** How much of a reply to keep: enough to show why the receiver rejected an event. */
const EXCERPT_BYTES = 300;

export interface DeliveryTarget {
  url: string;
  signers: Webhook[];
}

export interface FinishedAttempt extends AttemptResult {
  delivery: WebhookDelivery;
  url: string;
  startedAt: Date;
}

/**
 * Sends an event once. Returns undefined if `signal` cancelled the call, which must not count
 * against the receiver.
 */
export async function attempt(
  client: OutboundClient,
  { url, signers }: DeliveryTarget,
  delivery: WebhookDelivery,
  signal: AbortSignal,
): Promise<FinishedAttempt | undefined> {
  const { id, body } = delivery;
  const startedAt = new Date();
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(startedAt.getTime() / 1000)),
    'webhook-signature': signers.map((signer) => signer.sign(id, startedAt, body)).join(' '),
  };
  let result: Omit<AttemptResult, 'endedAt'>;
  try {
    const options = { maxBytes: EXCERPT_BYTES, truncate: true, isRepeatable: true, signal };
    const reply = await client.send({ url, method: 'POST', headers, body, ...options });
    result = {
      status: reply.status,
      problem: describeFailure(reply),
      retryAfterMs: retryAfterMs(reply.headers),
    };
  } catch (error) {
    if (error instanceof OutboundFailure && error.kind === 'cancelled') return undefined;
    result = { status: null, problem: errorMessage(error), retryAfterMs: 0 };
  }
  return { ...result, delivery, url, startedAt, endedAt: new Date() };
}

function describeFailure({ status, reason, headers, body }: OutboundResponse): string | null {
  if (status >= 200 && status < 300) return null;
  const answer = `The receiver answered ${status} ${reason.slice(0, 100)}`.trim();
  if (status < 400 && headers.location) {
    const target = headers.location.slice(0, EXCERPT_BYTES);
    return errorMessage(`${answer}. Redirects are not followed; this one leads to ${target}`);
  }
  const isPage = /html/i.test(headers['content-type'] ?? '');
  const excerpt = isPage ? '' : body.toString().replace(/\s+/g, ' ').trim();
  return errorMessage(excerpt ? `${answer}: ${excerpt}` : `${answer}.`);
}
