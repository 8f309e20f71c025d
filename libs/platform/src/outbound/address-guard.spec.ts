import { expect, test } from '@jest/globals';
import type { CheckedRequest } from './send-request.js';
import { OutboundClient } from './outbound-client.js';

// The resolver and the connector are both stubs: nothing here looks a name up or opens a socket.
const PUBLIC = '93.184.216.34';

function stubbed(allow: string[], ...answers: string[][]) {
  const calls: CheckedRequest[] = [];
  const client = new OutboundClient(
    allow,
    async () => answers.shift() ?? Promise.reject(new Error('ENOTFOUND')),
    async (call) => {
      calls.push(call);
      return { status: 200, reason: 'OK', headers: {}, body: Buffer.alloc(0) };
    },
  );
  const outcome = (url: string) =>
    client.send({ url }).then(
      () => 'sent',
      ({ kind }) => kind,
    );
  return { client, calls, outcome };
}

const NOT_PUBLIC = [
  ...['0.0.0.0', '0.1.2.3', '10.1.2.3', '100.64.0.1', '127.0.0.1', '127.9.9.9', '169.254.1.1'],
  ...['172.16.0.1', '172.31.255.255', '192.0.0.8', '192.0.2.1', '192.168.1.1', '198.18.0.1'],
  ...['224.0.0.1', '240.0.0.1', '255.255.255.255'],
  ...['::', '::1', 'fe80::1', 'fec0::1', 'fd00::1', 'ff02::1', '2001:db8::1', '100::1'],
  ...['::ffff:10.0.0.1', '::ffff:7f00:1', '::7f00:1', '::ffff:0:a00:1'],
  ...['64:ff9b::a00:1', '64:ff9b:1::1', '2002:a00:1::1', '2001:0:a00:1::1'],
];

test.each(NOT_PUBLIC)('%s is refused, written out or behind a name', async (address) => {
  const { outcome, calls } = stubbed([], [address], [PUBLIC, address]);
  const host = address.includes(':') ? `[${address}]` : address;
  for (const name of [host, 'lms.example.edu', 'mixed.example.edu']) {
    expect(await outcome(`https://${name}/`)).toBe('not-allowed');
  }
  expect(calls).toEqual([]);
});

test.each([
  '2130706433',
  '0x7f000001',
  '0177.0.0.1',
  '127.1',
  '0',
  '10.1.',
  '①②⑦.0.0.1',
  '%31%30.0.0.1',
  'LOCALHOST.',
  'a.localhost',
])('the spelling %s is seen through', async (host) => {
  expect(await stubbed([], [PUBLIC]).outcome(`https://${host}/`)).toBe('not-allowed');
});

test.each([PUBLIC, '172.32.0.1', '2606:2800:220:1::1', '64:ff9b::5db8:d822'])(
  '%s is public',
  async (address) => {
    const { outcome, calls } = stubbed([], [address]);
    expect(await outcome('https://lms.example.edu/')).toBe('sent');
    expect(calls[0].addresses).toEqual([address]);
  },
);

test('a name is resolved and checked again for each call', async () => {
  const { outcome } = stubbed([], [PUBLIC], ['10.0.0.1'], []);
  for (const expected of ['sent', 'not-allowed', 'unresolved', 'unresolved']) {
    expect(await outcome('https://lms.example.edu/')).toBe(expected);
  }
});

test.each([
  ['http://lms.example.edu/', [], 'not-allowed'],
  ['http://LMS.example.edu:81/', ['lms.example.edu'], 'sent'],
  ['http://a.lms.example.edu/', ['lms.example.edu'], 'not-allowed'],
  ['http://lms.example.edu:8080/', ['lms.example.edu:8080'], 'sent'],
  ['http://lms.example.edu:8081/', ['lms.example.edu:8080'], 'not-allowed'],
  ['http://lms.example.edu/', ['lms.example.edu:80'], 'sent'],
  ['https://lms.example.edu/', ['lms.example.edu:80'], 'not-allowed'],
  ['https://lms.example.edu/', ['lms.example.edu:443'], 'sent'],
  ['https://lms.example.edu/', ['10.0.0.1'], 'not-allowed'],
  ['http://[fd00::1]/', ['[fd00:0::1]'], 'sent'],
  ['https://name:word@lms.example.edu/', ['lms.example.edu'], 'bad-url'],
  ['ftp://lms.example.edu/', ['lms.example.edu'], 'bad-url'],
  ['lms.example.edu', ['lms.example.edu'], 'bad-url'],
])('%s, a private host, with the list %j: %s', async (url, allow, expected) => {
  expect(await stubbed(allow, ['10.0.0.1']).outcome(url)).toBe(expected);
});

test('plain http is refused for a public host too', async () => {
  expect(await stubbed([], [PUBLIC]).outcome('http://lms.example.edu/')).toBe('not-allowed');
});

test('saving a URL objects to what can never work, lets a DNS outage pass, and calls nothing', async () => {
  const { client, calls } = stubbed([], [PUBLIC], ['10.0.0.1']);
  const objection = () => client.reasonToReject('https://lms.example.edu/');
  expect(await objection()).toBeUndefined();
  expect(await objection()).toContain('STEPMARK_OUTBOUND_ALLOW');
  expect(await objection()).toBeUndefined();
  expect(calls).toEqual([]);
});

test('the time limit covers the look-up', async () => {
  const never = () => new Promise<never>(() => undefined);
  const call = new OutboundClient([], never, never).send({
    url: 'https://lms.example.edu/',
    timeoutMs: 10,
  });
  await expect(call).rejects.toMatchObject({ kind: 'timeout' });
});
