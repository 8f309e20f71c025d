import { expect, jest, test } from '@jest/globals';
import type { Resolver } from './address-guard.js';
import { nameResolver } from './resolve-name.js';

const direct: Resolver = async () => ['192.0.2.2'];

test('callers who wait for one name share a look-up, and nothing is remembered', async () => {
  const system = jest.fn<Resolver>(async () => ['192.0.2.1']);
  const resolve = nameResolver(system, direct);
  const found = await Promise.all(['a.test', 'a.test', 'b.test'].map(resolve));
  expect(found.flat()).toEqual(Array(3).fill('192.0.2.1'));
  await resolve('a.test');
  expect(system.mock.calls.flat()).toEqual(['a.test', 'b.test', 'a.test']);
});

test('a name that is stuck behind another is still resolved', async () => {
  const resolve = nameResolver(() => new Promise(() => undefined), direct);
  void resolve('silent.test');
  expect(await resolve('healthy.test')).toEqual(['192.0.2.2']);
});
