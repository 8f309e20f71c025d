import type { Webhook } from 'standardwebhooks';
import {
  type OutboundClient,
  OutboundFailure,
  type OutboundResponse,
  type WebhookDelivery,
  reasonOf,
  retryAfterMs,
} from '#platform';
import type { Outcome } from './retry-policy.js';

/** Enough of a reply to show why an event was turned down. */
const EXCERPT_BYTES = 300;

export interface Target {
  url: string;
  signers: Webhook[];
}

export interface Attempted extends Outcome {
  delivery: WebhookDelivery;
  url: string;
  startedAt: Date;
}

/** Sends an event once. Undefined if `signal` cut it short, which is no failure of the receiver. */
export async function attempt(
  client: OutboundClient,
  { url, signers }: Target,
  delivery: WebhookDelivery,
  signal: AbortSignal,
): Promise<Attempted | undefined> {
  const { id, body } = delivery;
  const startedAt = new Date();
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(startedAt.getTime() / 1000)),
    'webhook-signature': signers.map((signer) => signer.sign(id, startedAt, body)).join(' '),
  };
  let outcome: Omit<Outcome, 'endedAt'>;
  try {
    const limits = { maxBytes: EXCERPT_BYTES, truncate: true, signal };
    const reply = await client.send({ url, method: 'POST', headers, body, ...limits });
    outcome = {
      status: reply.status,
      problem: problemOf(reply),
      retryAfterMs: retryAfterMs(reply.headers),
    };
  } catch (error) {
    if (error instanceof OutboundFailure && error.kind === 'cancelled') return undefined;
    outcome = { status: null, problem: reasonOf(error), retryAfterMs: 0 };
  }
  return { ...outcome, delivery, url, startedAt, endedAt: new Date() };
}

function problemOf({ status, reason, headers, body }: OutboundResponse): string | null {
  if (status >= 200 && status < 300) return null;
  const answer = `The receiver answered ${status} ${reason.slice(0, 100)}`.trim();
  if (status < 400 && headers.location) {
    const target = headers.location.slice(0, EXCERPT_BYTES);
    return reasonOf(`${answer}. Redirects are not followed; this one leads to ${target}`);
  }
  const isPage = /html/i.test(headers['content-type'] ?? '');
  const excerpt = isPage ? '' : body.toString().replace(/\s+/g, ' ').trim();
  return reasonOf(excerpt ? `${answer}: ${excerpt}` : `${answer}.`);
}
