import { type RowSize, freeBytes, takeRoomFor, yieldToEventLoop } from '#platform';

const BATCH_ITEMS = 250;
const BATCH_BYTES = 2 * 1024 * 1024;

/**
 * Lets the event loop run before each item, so that a long report does not hold up other requests.
 */
async function* withPauses<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  for (const item of items) {
    await yieldToEventLoop();
    yield item;
  }
}

/**
 * Loads rows a few at a time, since one answer or grade may be megabytes long. A row's large bytes
 * are freed when its batch is done, so they must not be kept.
 */
export async function* loadInBatches<Wanted extends RowSize, Row extends object>(
  wanted: readonly Wanted[],
  load: (ids: string[], batch: Wanted[]) => Promise<Row[]>,
): AsyncGenerator<Row> {
  let batch: Wanted[] = [];
  let batchBytes = 0;
  for (const [index, row] of wanted.entries()) {
    batch.push(row);
    batchBytes += row.bytes;
    const isLast = index === wanted.length - 1;
    if (!isLast && batch.length < BATCH_ITEMS && batchBytes < BATCH_BYTES) continue;
    const ids = batch.map(({ id }) => id);
    const giveBack = await takeRoomFor(batchBytes);
    try {
      const rows = await load(ids, batch);
      yield* withPauses(rows);
      for (const loaded of rows) Object.values(loaded).forEach(freeBytes);
    } finally {
      giveBack();
    }
    [batch, batchBytes] = [[], 0];
  }
}
