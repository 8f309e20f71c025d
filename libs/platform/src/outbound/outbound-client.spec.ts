import { once } from 'node:events';
import { type RequestListener, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import type { OutboundRequest } from './send-request.js';
import { OutboundClient } from './outbound-client.js';
import { retryAfterMs } from './retry-after.js';

let answer: RequestListener;
const server = createServer((request, response) => answer(request, response));
let host: string;
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host = `lms.test:${(server.address() as AddressInfo).port}`;
});
afterAll(() => server.close().closeAllConnections());

function call(listener: RequestListener, request: Partial<OutboundRequest> = {}) {
  answer = listener;
  const client = new OutboundClient([host], async () => ['127.0.0.1']);
  return client.send({ url: `http://${host}/a?b=c`, ...request });
}

test('it connects to the address it checked, under the name it was given, and returns the reply', async () => {
  const reply = await call(
    async (request, response) => {
      const { method, url, headers } = request;
      const seen = JSON.stringify({ method, url, headers, body: await text(request) });
      response.writeHead(400, 'Incorrect score received', { link: '<next>' }).end(seen);
    },
    { method: 'POST', body: 'é', headers: { accept: 'text/plain' } },
  );
  expect(reply).toMatchObject({
    status: 400,
    reason: 'Incorrect score received',
    headers: { link: '<next>' },
  });
  expect(JSON.parse(reply.body.toString())).toMatchObject({
    method: 'POST',
    url: '/a?b=c',
    body: 'é',
    headers: {
      host,
      accept: 'text/plain',
      'content-length': '2',
      'user-agent': expect.stringMatching(/^Stepmark\/\d/),
    },
  });
});

test('a repeatable call keeps its connection, but only for the same checked addresses', async () => {
  const port: RequestListener = ({ socket }, response) => response.end(`${socket.remotePort}`);
  const portOf = async (request = {}) => `${(await call(port, request)).body}`;
  const kept = await portOf({ isRepeatable: true });
  expect(await portOf({ isRepeatable: true })).toBe(kept);
  expect(await portOf()).not.toBe(kept);

  // The name now has other addresses, though the first of them is still this test's server.
  const moved = new OutboundClient([host], async () => ['127.0.0.1', '127.0.0.1']);
  const reply = await moved.send({ url: `http://${host}/`, isRepeatable: true });
  expect(`${reply.body}`).not.toBe(kept);
});

test('a repeatable call is sent once more if its kept connection is closed', async () => {
  for (const hangUps of [1, 2]) {
    await call((_, response) => response.end(), { isRepeatable: true });
    let requests = 0;
    const reply = await call(
      ({ socket }, response) => (++requests <= hangUps ? socket.destroy() : response.end()),
      { isRepeatable: true },
    ).catch((error) => error);
    expect(reply).toMatchObject(hangUps === 1 ? { status: 200 } : { kind: 'unreachable' });
    expect(requests).toBe(2);
  }
});

test('a redirect is returned, not followed', async () => {
  let requests = 0;
  const reply = await call((_, response) =>
    response.writeHead(302, { location: `/${++requests}` }).end(),
  );
  expect([reply.status, requests]).toEqual([302, 1]);
});

test('a body may reach the limit, and past it fails or is cut', async () => {
  const sending =
    (length: number): RequestListener =>
    (_, response) =>
      response.end('x'.repeat(length));
  expect((await call(sending(10), { maxBytes: 10 })).body).toHaveLength(10);
  await expect(call(sending(11), { maxBytes: 10 })).rejects.toMatchObject({ kind: 'too-large' });
  expect((await call(sending(999_999), { maxBytes: 10, truncate: true })).body).toHaveLength(10);
});

test.each<[string, string, RequestListener]>([
  ['silence', 'timeout', () => undefined],
  ['a body that never ends', 'timeout', (_, response) => response.write('x')],
  ['one of no stated length', 'timeout', ({ socket }) => socket.write('HTTP/1.0 200 OK\r\n\r\nx')],
  ['hanging up', 'unreachable', ({ socket }) => socket.destroy()],
  ['what is not HTTP', 'unreachable', ({ socket }) => socket.end('hello\r\n')],
  [
    'half a body',
    'unreachable',
    ({ socket }) => socket.end('HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nx'),
  ],
  [
    'a switch of protocols',
    'unreachable',
    ({ socket }) => socket.write('HTTP/1.1 101 Go\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n'),
  ],
])('%s fails as %s', async (_, kind, listener) => {
  const timeoutMs = kind === 'timeout' ? 300 : undefined;
  await expect(call(listener, { timeoutMs })).rejects.toMatchObject({ kind });
});

test('https is never answered in the clear', async () => {
  await expect(
    call((_, response) => response.end(), { url: `https://${host}/` }),
  ).rejects.toMatchObject({ kind: 'unreachable' });
});

test('a call can be cancelled', async () => {
  const stop = new AbortController();
  await expect(call(() => stop.abort(), { signal: stop.signal })).rejects.toMatchObject({
    kind: 'cancelled',
  });
});

test.each([
  ['120', 120_000],
  ['Thu, 01 Jan 2026 00:01:00 GMT', 60_000],
  ['Wed, 31 Dec 2025 00:00:00 GMT', 0],
  ['9'.repeat(400), 86_400_000],
  ['soon', 0],
  ['-5', 0],
  [undefined, 0],
])('Retry-After number %# is read', (header, wait) => {
  expect(retryAfterMs({ 'retry-after': header }, Date.parse('2026-01-01'))).toBe(wait);
});
