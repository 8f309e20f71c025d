import * as z from 'zod';
import { type OutboundResponse, SECOND, retryAfterMs } from '#platform';
import { oneLine, parseJsonBody } from '../lenient-schemas.js';

const THROTTLE_PAUSE = 5 * SECOND;

/** A call to an LMS that failed. Its message is written to be shown to staff. */
export class LmsFailure extends Error {
  constructor(
    message: string,
    /**
     * The HTTP status with which the LMS's service rejected the call. Unset if it never got that
     * far.
     */
    readonly status?: number,
    /** How many milliseconds to wait before the next call, if the LMS is throttling us. */
    readonly pause = 0,
  ) {
    super(message);
  }

  /** Whether the same call would be refused again. */
  get isPermanent(): boolean {
    const { status = 0, pause } = this;
    return status >= 400 && status < 500 && status !== 408 && pause === 0;
  }
}

/** The LMS gives no token for a service, because its administrator has not allowed it. */
export class ServiceDenied extends LmsFailure {}

export function requestedPauseMs({ status, headers, body }: OutboundResponse): number {
  const isRateLimited =
    Number(headers['x-rate-limit-remaining']) <= 0 || /rate limit exceeded/i.test(body.toString());
  if (status === 429 || (status === 403 && isRateLimited)) {
    return retryAfterMs(headers) || THROTTLE_PAUSE;
  }
  return status === 503 ? retryAfterMs(headers) : 0;
}

const messageSchema = z.union([
  z.string(),
  z.object({ message: z.string() }).transform(({ message }) => message),
]);

/**
 * Finds the explanation in an error's body. Canvas gives `errors` as an object or a list, OAuth
 * gives `error` and `error_description`, Moodle gives `reason`, and Brightspace `Errors`.
 */
const explanationSchema = z.union([
  z.object({ errors: messageSchema }).transform(({ errors }) => errors),
  z.object({ errors: z.array(messageSchema) }).transform(({ errors }) => errors.join(' ')),
  z
    .object({ error: z.string(), error_description: z.string().nullish() })
    .transform((body) => `${body.error} ${body.error_description ?? ''}`),
  z
    .object({ Errors: z.array(z.object({ Message: z.string() })) })
    .transform(({ Errors }) => Errors.map(({ Message }) => Message).join(' ')),
  z.object({ reason: z.string() }).transform(({ reason }) => reason),
  messageSchema,
]);

/**
 * Describes an error reply for staff. It includes the status line, because Moodle may give the
 * cause only there, with `[]` for a body.
 */
export function describeReply({ status, reason, body }: OutboundResponse): string {
  const text = body.toString().trim();
  const plain = /^(\[\]|\{\}|null)$|^</.test(text) ? '' : text;
  const detail = oneLine(explanationSchema.safeParse(parseJsonBody(body)).data ?? plain, 300);
  const line = oneLine(`${status} ${reason}`, 200);
  const description = detail && !line.includes(detail) ? `${line}: ${detail}` : line;
  return `The LMS answered ${description.replace(/\.$/, '')}.`;
}
