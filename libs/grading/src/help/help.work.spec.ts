import { expect, test } from '@jest/globals';
import { COMPARE, FIND_HELP } from './help.work.js';

test('help with a short problem that has a huge table stays off the request thread', () => {
  const items = [{ weight: 7, value: 9 }];
  const problem = JSON.stringify({ kind: 'knapsack-01', items, capacity: 249_999 });
  const blank = { problem, body: new Uint8Array() };
  expect(FIND_HELP.isSmall?.({ ...blank, type: 'look', stopsAtFirstMistake: false })).toBeFalsy();
  expect(COMPARE.isSmall?.({ ...blank, reference: new Uint8Array() })).toBeFalsy();
});
