import { expect, test } from '@jest/globals';
import { Batcher } from './batcher.js';

test('each caller gets the row for their own input, from fewer queries, and shares only its failure', async () => {
  const batches: number[][] = [];
  const batcher = new Batcher(async (inputs: number[]) => {
    batches.push(inputs);
    if (inputs.includes(0)) throw new Error('No zero.');
    const rows = inputs.map((input, index) => ({ place: index + 1, input }));
    return rows.filter(({ input }) => input % 3 > 0).reverse();
  });
  await expect(batcher.load(0)).rejects.toThrow('No zero.');

  const inputs = Array.from({ length: 200 }, (_, index) => index + 1);
  const rows = await Promise.all(inputs.map((input) => batcher.load(input)));
  expect(rows.map((row) => row?.input)).toEqual(
    inputs.map((input) => (input % 3 ? input : undefined)),
  );
  expect(batches.length).toBeLessThan(10);
});
