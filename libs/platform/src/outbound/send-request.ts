import { once } from 'node:events';
import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { type LookupFunction, isIP } from 'node:net';
import { packageVersion } from '../package.js';
import { keptConnections } from './kept-connections.js';
import { OutboundFailure } from './outbound-failure.js';

const MAX_BYTES = 1024 * 1024;
const USER_AGENT = `Stepmark/${packageVersion()}`;

export interface OutboundRequest {
  url: string | URL;
  /** GET unless given. */
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /**
   * The time limit for the whole call, from the DNS look-up to the last byte. The default is 15
   * seconds.
   */
  timeoutMs?: number;
  /** The size limit for the reply's body. The default is 1 MiB. */
  maxBytes?: number;
  /**
   * Set this when only the status matters. A body that is too long or breaks off is then cut short,
   * and the call does not fail.
   */
  truncate?: boolean;
  /**
   * Set this when it does no harm if the request arrives twice. It may then use the connection of an
   * earlier call, and is sent again if that turns out to be closed.
   */
  isRepeatable?: boolean;
  signal?: AbortSignal;
}

/** A complete reply, whatever its status. A redirect is returned and not followed. */
export interface OutboundResponse {
  status: number;
  /** The text after the status code, which is where Moodle explains why it rejected a call. */
  reason: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** A request that `AddressGuard` has allowed, with the IP addresses that it checked. */
export interface CheckedRequest extends OutboundRequest {
  url: URL;
  addresses: string[];
  signal: AbortSignal;
}

export type Connector = (call: CheckedRequest) => Promise<OutboundResponse>;

/** Sends the request to one of the addresses that were just checked. */
export async function sendRequest(call: CheckedRequest): Promise<OutboundResponse> {
  const { url, method = 'GET', headers, body, addresses, signal, isRepeatable } = call;
  const length = body === undefined ? {} : { 'content-length': Buffer.byteLength(body) };
  const request = (url.protocol === 'https:' ? https : http).request(url, {
    method,
    signal,
    ...(isRepeatable ? keptConnections(url, addresses) : { agent: false }),
    lookup: fixedLookup(addresses),
    headers: { 'user-agent': USER_AGENT, ...headers, ...length },
  });
  // An error after the reply has begun also makes reading its body fail, so it is handled there.
  // This listener only keeps it from ending the process.
  request.on('error', () => undefined);
  // Without this listener, Node closes the connection and reports no error, so the call would hang.
  request.on('upgrade', (_reply, socket) => {
    socket.destroy();
    request.emit('error', new Error('it tried to switch protocols'));
  });
  try {
    const [reply] = (await once(request.end(body), 'response', { signal })) as [IncomingMessage];
    const { statusCode: status = 0, statusMessage: reason = '' } = reply;
    return { status, reason, headers: reply.headers, body: await readBody(reply, call) };
  } catch (error) {
    // A server may close an idle connection just as it is used again, which is no fault of its own.
    if (request.reusedSocket && isClosed(error))
      return sendRequest({ ...call, isRepeatable: false });
    throw error;
  } finally {
    request.destroy();
  }
}

function isClosed(error: unknown): boolean {
  const { code } = error as NodeJS.ErrnoException;
  return code === 'ECONNRESET' || code === 'EPIPE';
}

/**
 * Replaces the DNS look-up by the addresses that were checked, so that a second look-up cannot give
 * a private one. The URL keeps its host name, for the Host header and the certificate.
 */
function fixedLookup(addresses: string[]): LookupFunction {
  const found = addresses.map((address) => ({ address, family: isIP(address) }));
  return (_hostname, { all }, done) => {
    setImmediate(() => done(null, all ? found : (found[0]?.address ?? ''), found[0]?.family));
  };
}

async function readBody(
  reply: IncomingMessage,
  { url, maxBytes = MAX_BYTES, truncate, signal }: CheckedRequest,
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
    // A body without a Content-Length appears to end normally when our own timeout cuts it off.
    signal.throwIfAborted();
  } catch (error) {
    if (!truncate) throw error;
  }
  return Buffer.concat(chunks, Math.min(size, maxBytes));
}
