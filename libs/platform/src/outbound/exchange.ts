import { once } from 'node:events';
import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { type LookupFunction, isIP } from 'node:net';
import { packageVersion } from '../package.js';
import { OutboundFailure } from './outbound-failure.js';

const MAX_BYTES = 1024 * 1024;
const USER_AGENT = `Stepmark/${packageVersion()}`;

export interface OutboundRequest {
  url: string | URL;
  /** GET unless given. */
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /** For the whole call, from the look-up to the last byte. 15 seconds unless given. */
  timeoutMs?: number;
  /** Of the reply's body. 1 MiB unless given. */
  maxBytes?: number;
  /** For when the status is what counts: a body that is too long or breaks off is cut, not a failure. */
  truncate?: boolean;
  signal?: AbortSignal;
}

/** Any whole reply, whatever its status. A redirect is returned, not followed. */
export interface OutboundResponse {
  status: number;
  /** The reason phrase, which is where Moodle explains a refusal. */
  reason: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** A request that has passed the guard. */
export interface Call extends OutboundRequest {
  url: URL;
  addresses: string[];
  signal: AbortSignal;
}

export type Connector = (call: Call) => Promise<OutboundResponse>;

/** Makes the call on a connection of its own: a pooled one might lead to an address checked long ago. */
export async function exchange(call: Call): Promise<OutboundResponse> {
  const { url, method = 'GET', headers, body, addresses, signal } = call;
  const length = body === undefined ? {} : { 'content-length': Buffer.byteLength(body) };
  const request = (url.protocol === 'https:' ? https : http).request(url, {
    method,
    signal,
    agent: false,
    lookup: answerWith(addresses),
    headers: { 'user-agent': USER_AGENT, ...headers, ...length },
  });
  // An error after the reply has begun also ends its body, and is handled there.
  request.on('error', () => undefined);
  // Node would otherwise close the connection without a word.
  request.on('upgrade', (_reply, socket) => {
    socket.destroy();
    request.emit('error', new Error('it tried to switch protocols'));
  });
  try {
    const [reply] = (await once(request.end(body), 'response', { signal })) as [IncomingMessage];
    const { statusCode: status = 0, statusMessage: reason = '' } = reply;
    return { status, reason, headers: reply.headers, body: await readBody(reply, call) };
  } finally {
    request.destroy();
  }
}

/** Stands in for DNS, so that the name still serves for the Host header and the certificate. */
function answerWith(addresses: string[]): LookupFunction {
  const found = addresses.map((address) => ({ address, family: isIP(address) }));
  return (_hostname, { all }, done) => {
    setImmediate(() => done(null, all ? found : (found[0]?.address ?? ''), found[0]?.family));
  };
}

async function readBody(
  reply: IncomingMessage,
  { url, maxBytes = MAX_BYTES, truncate, signal }: Call,
): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of reply as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > maxBytes) {
        throw new OutboundFailure('too-large', `${url.host} sent more than ${maxBytes} bytes.`);
      }
    }
    // A body without a stated length seems to end well when we cut it off ourselves.
    signal.throwIfAborted();
  } catch (error) {
    if (!truncate) throw error;
  }
  return Buffer.concat(chunks, Math.min(size, maxBytes));
}
