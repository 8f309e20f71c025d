import { counted, type Exact, invalidProblem, quote, NO_NAME } from '#engine';
import * as z from 'zod';
import { checkDistinct, nameSchema } from '../../common/names.js';
import { listSchema } from '../../common/numbers.js';
import { MAX_JOBS } from '../scheduling/jobs.js';

export type Row = { request?: string; evict?: string; cache?: readonly string[] };
export type Fields = { misses?: Exact };

export interface State {
  /** How many requests have been served. */
  served: number;
  /** As last written, with the page that came in first at the front. */
  cache: readonly string[];
  misses: number;
  evictions: number;
}

const MAX_CACHE_SIZE = 20;

const pageSchema = nameSchema.refine((name) => name !== NO_NAME, {
  error: `A page cannot be named "${NO_NAME}", which means that no page is evicted.`,
});

export const cacheSizeSchema = z
  .int()
  .min(1, 'A cache holds at least one page.')
  .max(MAX_CACHE_SIZE, `A cache holds at most ${MAX_CACHE_SIZE} pages.`);

export const problemSchema = z
  .strictObject({
    size: cacheSizeSchema.describe('How many pages the cache holds').meta({ title: 'Cache size' }),
    requests: listSchema(pageSchema, 'requests', 1, MAX_JOBS).describe(
      'The pages wanted, in order',
    ),
    initial: listSchema(pageSchema, 'pages in the cache', 0, MAX_CACHE_SIZE)
      .optional()
      .describe('The pages in the cache at the start. Without them it is empty'),
  })
  .transform(({ size, requests, initial = [] }) => {
    const twice = initial.find((page, place) => initial.indexOf(page) !== place);
    if (twice !== undefined) throw invalidProblem('initial', `${quote(twice)} is listed twice.`);
    if (initial.length > size) {
      throw invalidProblem('initial', `The cache holds only ${counted(size, 'page')}.`);
    }
    const pages = [...new Set([...initial, ...requests])];
    checkDistinct(pages, 'requests');
    return { size, requests, initial, pages };
  });
export type Problem = z.infer<typeof problemSchema>;
