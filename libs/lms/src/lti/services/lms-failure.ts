import * as z from 'zod';
import { type OutboundResponse, SECOND, retryAfterMs } from '#platform';
import { oneLine, parseJsonBody } from '../lenient.js';

const THROTTLE_PAUSE = 5 * SECOND;

/** A call to an LMS that did not do its job. Its message is for staff. */
export class LmsFailure extends Error {
  constructor(
    message: string,
    /** Of a service's refusal. Unset if the call did not get that far. */
    readonly status?: number,
    /** How long the LMS wants to be left alone, if it is throttling us. */
    readonly pause = 0,
  ) {
    super(message);
  }

  /** Whether the same call would be refused again. */
  get isLasting(): boolean {
    const { status = 0, pause } = this;
    return status >= 400 && status < 500 && status !== 408 && pause === 0;
  }
}

export function pauseAskedBy({ status, headers, body }: OutboundResponse): number {
  const isEmptyBucket =
    Number(headers['x-rate-limit-remaining']) <= 0 || /rate limit exceeded/i.test(body.toString());
  if (status === 429 || (status === 403 && isEmptyBucket)) {
    return retryAfterMs(headers) || THROTTLE_PAUSE;
  }
  return status === 503 ? retryAfterMs(headers) : 0;
}

const messageSchema = z.union([
  z.string(),
  z.object({ message: z.string() }).transform(({ message }) => message),
]);

/** Canvas gives `errors` as an object or a list, OAuth has its two members, and Moodle a `reason`. */
const explanationSchema = z.union([
  z.object({ errors: messageSchema }).transform(({ errors }) => errors),
  z.object({ errors: z.array(messageSchema) }).transform(({ errors }) => errors.join(' ')),
  z
    .object({ error: z.string(), error_description: z.string().nullish() })
    .transform((body) => `${body.error} ${body.error_description ?? ''}`),
  z.object({ reason: z.string() }).transform(({ reason }) => reason),
  messageSchema,
]);

/** Moodle may give the cause in the reason phrase alone, with `[]` for a body. */
export function describeReply({ status, reason, body }: OutboundResponse): string {
  const text = body.toString().trim();
  const plain = /^(\[\]|\{\}|null)$|^</.test(text) ? '' : text;
  const detail = oneLine(explanationSchema.safeParse(parseJsonBody(body)).data ?? plain, 300);
  const line = oneLine(`${status} ${reason}`, 200);
  const said = detail && !line.includes(detail) ? `${line}: ${detail}` : line;
  return `The LMS answered ${said.replace(/\.$/, '')}.`;
}
