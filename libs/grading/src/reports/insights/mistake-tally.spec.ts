import { expect, test } from '@jest/globals';
import { ENGINE_CODES, decision } from '#engine';
import { kinds } from '#problems';
import { MistakeTally } from './mistake-tally.js';

test('labels come from the kind or the engine, and a code that neither lists is spelled out', () => {
  const tally = new MistakeTally({ 'by-value': decision('Took items by value') }, []);
  tally.add({
    score: 0,
    rows: [],
    fields: {
      cost: { verdict: 'missing', code: 'blank' },
      total: { verdict: 'wrong', code: 'since-retired' },
    },
    wrongRule: 'by-value',
  });
  expect(tally.misconceptions.map(({ label }) => label)).toEqual([
    'Left a cell blank',
    'Took items by value',
    'Since retired',
  ]);
});

test.each(kinds)('no two codes of $id read alike', ({ codes }) => {
  const labels = Object.values({ ...ENGINE_CODES, ...codes }).map(({ label }) => label);
  expect(new Set(labels).size).toBe(labels.length);
});
