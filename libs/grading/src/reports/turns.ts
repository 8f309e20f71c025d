import { yieldToEventLoop } from '#platform';

const BATCH_ITEMS = 250;
const BATCH_BYTES = 2 * 1024 * 1024;

export interface Weighed {
  id: string;
  bytes: number;
}

async function* inTurns<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  for (const item of items) {
    await yieldToEventLoop();
    yield item;
  }
}

/** Loads rows a few at a time, since one answer or grade may be megabytes long. */
export async function* inBatches<Row>(
  wanted: readonly Weighed[],
  load: (ids: string[]) => Promise<Row[]>,
): AsyncGenerator<Row> {
  let ids: string[] = [];
  let weight = 0;
  for (const { id, bytes } of wanted) {
    ids.push(id);
    weight += bytes;
    if (ids.length < BATCH_ITEMS && weight < BATCH_BYTES) continue;
    yield* inTurns(await load(ids));
    [ids, weight] = [[], 0];
  }
  if (ids.length > 0) yield* inTurns(await load(ids));
}
