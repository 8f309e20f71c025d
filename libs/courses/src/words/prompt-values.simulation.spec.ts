import { expect, test } from '@jest/globals';
import { findKind, generateProblem, kinds } from '#problems';
import { promptValues } from './prompt-values.js';

test.each(kinds.map(({ id }) => id))('offers the same names to each student of %s', (kind) => {
  const [first, ...others] = [...'abcdefgh'].map((seed) =>
    Object.keys(promptValues(generateProblem(kind, seed))),
  );
  // Placing from a problem that holds its own answer would give that away.
  expect(first?.length === 0).toBe(Boolean(findKind(kind).holdsAnswer));
  for (const names of others) expect(names).toEqual(first);
});
