import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import { Quota } from './quota.js';

test('those who wait are let in as room is given back, and a small amount may pass', async () => {
  const quota = new Quota(10);
  const admitted: string[] = [];
  const ask = (name: string, amount: number, key = 'one') =>
    quota.take(key, amount).then((giveBack) => (admitted.push(name), giveBack));

  const giveBack = await ask('first', 7);
  const later = [ask('large', 6), ask('small', 3), ask('last', 6), ask('another key', 10, 'two')];
  await nextTurn();
  expect(admitted).toEqual(['first', 'small', 'another key']);

  giveBack();
  giveBack();
  await nextTurn();
  expect(admitted.slice(3)).toEqual(['large']);
  (await later[0])();
  await nextTurn();
  expect(admitted.slice(4)).toEqual(['last']);
});

test('more than the capacity is let in alone', async () => {
  const quota = new Quota(10);
  const giveBack = await quota.take('one', 50);
  let isAdmitted = false;
  const next = quota.take('one', 1).then(() => (isAdmitted = true));
  await nextTurn();
  expect(isAdmitted).toBe(false);
  giveBack();
  await next;
});

test('someone who gives up waiting takes nothing', async () => {
  const quota = new Quota(1);
  const giveBack = await quota.take('one');
  const waiting = new AbortController();
  const abandoned = quota.take('one', 1, waiting.signal);
  waiting.abort(new Error('Gone'));
  await expect(abandoned).rejects.toThrow('Gone');
  giveBack();
  await expect(quota.take('one')).resolves.toBeInstanceOf(Function);
});
