import { yieldToEventLoop } from './yield-to-event-loop.js';

// For lists with an entry for each student, which are too long to go through at one go.

/** Prisma takes a few milliseconds to make objects of this many wide rows. */
const STEP_ROWS = 250;

/** Like `map`, but other requests run in between. */
export async function mapInSteps<Item, Result>(
  items: Iterable<Item>,
  change: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    if (results.push(change(item)) % 50 === 0) await yieldToEventLoop();
  }
  return results;
}

interface Step<Key extends string> {
  /** The filter that leaves out the rows which have been loaded. */
  after: Partial<Record<Key, { gt: string }>>;
  orderBy: Record<Key, 'asc'>;
  take: number;
}

/** Loads all the rows of a `findMany` a few at a time, in the order of a column that is unique among them. */
export async function findInSteps<Key extends string, Row extends Record<Key, string>>(
  key: Key,
  find: (step: Step<Key>) => PromiseLike<Row[]>,
): Promise<Row[]> {
  const orderBy = { [key]: 'asc' } as Step<Key>['orderBy'];
  const rows: Row[] = [];
  for (;;) {
    const last = rows.at(-1);
    const after: Step<Key>['after'] = {};
    if (last) after[key] = { gt: last[key] };
    const found = await find({ after, orderBy, take: STEP_ROWS });
    rows.push(...found);
    if (found.length < STEP_ROWS) return rows;
  }
}
