import { expect, test } from '@jest/globals';
import { describeKinds } from '#problems';
import { labelOf } from './code-labels.js';

test.each(describeKinds())('no two codes of $id read alike', ({ codes }) => {
  expect(new Set(codes.map(labelOf)).size).toBe(new Set(codes).size);
});

test('the code of a new kind is spelled out', () => {
  expect(labelOf('edge-makes-cycle')).toBe('Edge makes cycle');
});
