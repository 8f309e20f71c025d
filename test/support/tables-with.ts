import type { Site } from './site.js';

/** The tables, of any schema, in which some column holds one of these as text or as bytes. */
export async function tablesWith(site: Site, traces: string[]): Promise<string[]> {
  const tables = await site.sql<{ name: string }>(`
    SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables
    WHERE schemaname NOT IN ('pg_catalog', 'information_schema')`);
  const patterns = traces.flatMap((trace) => [trace, Buffer.from(trace).toString('hex')]);
  const found = await site.sql<{ name: string }>(
    tables
      .map(({ name }) => `SELECT '${name}' AS name FROM ${name} t WHERE t::text ILIKE ANY($1)`)
      .join(' UNION '),
    [patterns.map((pattern) => `%${pattern}%`)],
  );
  return found.map(({ name }) => name.replace('public.', '')).sort();
}
