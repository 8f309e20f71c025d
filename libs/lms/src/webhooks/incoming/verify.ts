import type { IncomingHttpHeaders } from 'node:http';
import { type Webhook, WebhookVerificationError } from 'standardwebhooks';

const TOLERANCE_SECONDS = 300;
const HEADERS = ['webhook-id', 'webhook-timestamp', 'webhook-signature'] as const;

export interface SignedRequest {
  headers: IncomingHttpHeaders;
  /** The exact bytes that were received, which are what the signature covers. */
  body: Uint8Array;
  receivedAt: Date;
}

/**
 * Returns why the request cannot be trusted, or undefined if it is properly signed. The reason is
 * stored and shown to staff, so it never quotes what was sent.
 */
export function findSignatureIssue(
  { headers, body }: SignedRequest,
  secrets: Webhook[],
): string | undefined {
  const missing = HEADERS.find((name) => !headers[name]);
  if (missing) return `The header ${missing} is missing.`;
  const signed = Object.fromEntries(HEADERS.map((name) => [name, String(headers[name])]));
  const { 'webhook-id': id = '', 'webhook-timestamp': timestamp = '' } = signed;

  // The signed text is `id.timestamp.body`, so a full stop in the id would make it ambiguous.
  if (!/^[!-~]{1,200}$/.test(id) || id.includes('.')) {
    return 'A webhook-id is up to 200 characters of ASCII, without spaces or full stops.';
  }
  if (!/^\d{1,10}$/.test(timestamp)) return 'The webhook-timestamp must be in whole Unix seconds.';
  if (Math.abs(Date.now() / 1000 - Number(timestamp)) > TOLERANCE_SECONDS) {
    return "The webhook-timestamp is more than 5 minutes from this server's time. Sign each attempt afresh, and check the sender's clock.";
  }
  if (secrets.some((secret) => verifies(secret, body, signed))) return undefined;
  return 'No signature matches. Sign the exact bytes of the body with the current secret.';
}

function verifies(secret: Webhook, body: Uint8Array, headers: Record<string, string>): boolean {
  try {
    secret.verify(body, headers, { jsonParse: false });
    return true;
  } catch (error) {
    if (error instanceof WebhookVerificationError) return false;
    throw error;
  }
}
