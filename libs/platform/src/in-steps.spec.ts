import { expect, test } from '@jest/globals';
import { findInSteps, mapInSteps } from './in-steps.js';

test.each([0, 249, 250, 251, 1000])(
  'all of %i rows are loaded, once and in order',
  async (size) => {
    const table = Array.from({ length: size }, (_, index) => ({ id: `${10_000 + index}` }));
    const rows = await findInSteps('id', ({ after, take }) =>
      Promise.resolve(table.filter(({ id }) => id > (after.id?.gt ?? '')).slice(0, take)),
    );
    expect(rows).toEqual(table);
  },
);

test('other work runs while a long list is mapped', async () => {
  let hasRun = false;
  setImmediate(() => (hasRun = true));
  const seen = await mapInSteps(new Array(200).keys(), () => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.05);
    return hasRun;
  });
  expect([seen.length, seen[0], seen.at(-1)]).toEqual([200, false, true]);
});
