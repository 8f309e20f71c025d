import * as z from 'zod';

/** A page of large items ends once it holds this much, even if `limit` allows more. */
const PAGE_BYTES = 4 * 1024 * 1024;

export const pageQuerySchema = z.strictObject({
  cursor: z
    .uuid('This is not a cursor. Pass the "next" of the page before.')
    .optional()
    .describe('The `next` of the page before.'),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});
export type PageQuery = z.output<typeof pageQuerySchema>;

export const orderedPageQuerySchema = pageQuerySchema.extend({
  order: z.enum(['oldest', 'newest']).default('oldest').describe('Which come first'),
});

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export function pageSchema<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({ items: z.array(item), next: z.string().nullable() });
}

interface PageArguments<Where> {
  where: { AND: [Where, { id?: { gt: string } | { lt: string } }] };
  orderBy: { id: 'asc' | 'desc' };
  take: number;
}

/**
 * Returns the arguments for `findMany`. It asks for one row more than the page holds, which tells
 * `toPage` whether there is a next page.
 */
export function pageArguments<const Where>(
  { cursor, limit, order }: PageQuery & { order?: 'oldest' | 'newest' },
  where: Where,
): PageArguments<Where> {
  const isBackwards = order === 'newest';
  return {
    where: { AND: [where, cursor ? { id: isBackwards ? { lt: cursor } : { gt: cursor } } : {}] },
    orderBy: { id: isBackwards ? 'desc' : 'asc' },
    take: limit + 1,
  };
}

export function toPage<Item extends { id: string }>(
  { limit }: PageQuery,
  rows: Item[],
): Page<Item> {
  const items = rows.slice(0, limit);
  return { items, next: rows.length > limit ? (items.at(-1)?.id ?? null) : null };
}

/** The size in bytes of a stored row, which is known without loading it. */
export interface RowSize {
  id: string;
  bytes: number;
}

/** Like `toPage`, for items that may be large. Only the rows that it keeps should be loaded. */
export function toSizedPage(query: PageQuery, sizes: RowSize[]): Page<RowSize> {
  let total = 0;
  const last = sizes.findIndex(({ bytes }) => (total += bytes) >= PAGE_BYTES);
  return toPage({ limit: last === -1 ? query.limit : Math.min(query.limit, last + 1) }, sizes);
}

/** Wraps a list that is always short in the same shape as a paged one. */
export function singlePage<Item>(items: Item[]): Page<Item> {
  return { items, next: null };
}
