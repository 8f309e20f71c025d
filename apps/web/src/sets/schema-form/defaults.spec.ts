import { expect, test } from '@jest/globals';
import { unsetChoiceLabel, placeholderOf, withDefaultSize } from './defaults';

test.each([
  [{ type: 'integer', default: 2 }, '2'],
  [{ type: 'integer', description: 'The least weight; 1 if left out' }, '1'],
  [{ type: 'integer', description: 'The greatest weight; grows with size if left out' }, 'Auto'],
  [{ type: 'integer' }, 'Optional'],
  [{ type: 'string', description: 'A, B, C, … if left out' }, ''],
])('an empty field of %j stands for "%s"', (schema, placeholder) => {
  expect(placeholderOf(schema)).toBe(placeholder);
});

test.each([
  ['Integers (the default), or decimals that add up to 1', 'Default: Integers'],
  ['Whether one may start as another finishes; allowed if left out', 'Default: Allowed'],
  ['The layout', 'Automatic'],
])('no choice of "%s" is called "%s"', (description, words) => {
  expect(unsetChoiceLabel({ description })).toBe(words);
});

test('the usual size is that of the sample, unless the schema has its own', () => {
  const sample = { kind: 'huffman-table', weights: [4, 2, 7] };
  const sizeOf = (size: object) =>
    withDefaultSize({ properties: { size } }, sample).properties?.size?.default;
  expect([sizeOf({}), sizeOf({ default: 8 })]).toEqual([3, 8]);
});
