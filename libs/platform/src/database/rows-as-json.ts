import type { Prisma } from '../generated/client.js';
import type { JsonText } from '../threads/work.js';
import type { Transaction } from './database.js';

/**
 * Gives a query's rows as one text, for a work to parse. Making an object of each of 50,000 rows
 * would hold up other requests.
 */
export async function rowsAsJson<Row>(
  transaction: Transaction,
  query: Prisma.Sql,
): Promise<JsonText<Row[]>> {
  const [result] = await transaction.$queryRaw<{ json: string | null }[]>`
    SELECT json_agg(found)::text AS json FROM (${query}) found`;
  return result?.json ?? '[]';
}
