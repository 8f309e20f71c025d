import { setTimeout as delay } from 'node:timers/promises';
import { Quota, RequestError, type ThreadPool } from '#platform';
import { TO_PLAIN_JSON } from './json.work.js';

// A Nest pipe is given a body without its request, and must know whose turn it is using.
const senders = new WeakMap<Uint8Array, string>();

export function rememberSender<Body extends Uint8Array>(body: Body, person: string): Body {
  senders.set(body, person);
  return body;
}

/** A step that takes this long is followed by a rest. */
const LONG_STEP_MS = 5;
const REST_PER_STEP = 4;
const largeBodies = new Quota(1);

/**
 * Runs a step that has to be on the request thread. Large bodies take turns, with a rest after each
 * step, so that another request is held up by one step at most, and not by one at each of its queries.
 */
export async function paced<Result>(body: unknown, step: () => Result): Promise<Result> {
  if (!(body instanceof Uint8Array) || TO_PLAIN_JSON.isSmall?.(body)) return step();
  const giveBack = await largeBodies.take('');
  const start = performance.now();
  try {
    return step();
  } finally {
    const took = performance.now() - start;
    if (took > LONG_STEP_MS) await delay(REST_PER_STEP * took);
    giveBack();
  }
}

export async function jsonOf(threads: ThreadPool, body: unknown): Promise<unknown> {
  if (!(body instanceof Uint8Array) || body.length === 0) {
    throw new RequestError('malformed', 'bad-json', 'This route needs a JSON body.');
  }
  try {
    const plain = await threads.for(senders.get(body) ?? 'uploads')(TO_PLAIN_JSON, body);
    return await paced(body, (): unknown => JSON.parse(plain));
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    throw new RequestError('malformed', 'bad-json', error.message);
  }
}
