import { RequestError, type ThreadPool } from '#platform';
import { TO_PLAIN_JSON } from './json.work.js';

// A Nest pipe is given a body without its request, and must know whose turn it is using.
const senders = new WeakMap<Uint8Array, string>();

export function rememberSender<Body extends Uint8Array>(body: Body, person: string): Body {
  senders.set(body, person);
  return body;
}

export async function jsonOf(threads: ThreadPool, body: unknown): Promise<unknown> {
  if (!(body instanceof Uint8Array) || body.length === 0) {
    throw new RequestError('malformed', 'bad-json', 'This route needs a JSON body.');
  }
  try {
    return JSON.parse(await threads.for(senders.get(body) ?? 'uploads')(TO_PLAIN_JSON, body));
  } catch (error) {
    if (!(error instanceof RequestError)) throw error;
    throw new RequestError('malformed', 'bad-json', error.message);
  }
}
