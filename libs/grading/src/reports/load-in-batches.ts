import { yieldToEventLoop } from '#platform';

const BATCH_ITEMS = 250;
const BATCH_BYTES = 2 * 1024 * 1024;

export interface RowSize {
  id: string;
  bytes: number;
}

/**
 * Lets the event loop run before each item, so that a long report does not hold up other requests.
 */
async function* withPauses<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  for (const item of items) {
    await yieldToEventLoop();
    yield item;
  }
}

/** Loads rows a few at a time, since one answer or grade may be megabytes long. */
export async function* loadInBatches<Row>(
  wanted: readonly RowSize[],
  load: (ids: string[]) => Promise<Row[]>,
): AsyncGenerator<Row> {
  let ids: string[] = [];
  let batchBytes = 0;
  for (const { id, bytes } of wanted) {
    ids.push(id);
    batchBytes += bytes;
    if (ids.length < BATCH_ITEMS && batchBytes < BATCH_BYTES) continue;
    yield* withPauses(await load(ids));
    [ids, batchBytes] = [[], 0];
  }
  if (ids.length > 0) yield* withPauses(await load(ids));
}
