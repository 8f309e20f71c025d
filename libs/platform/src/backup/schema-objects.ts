// Asks Postgres's system catalogues what the schema holds. No table is listed by hand, so a new one
// cannot be left out of backups by mistake.
import type pg from 'pg';
import type { Manifest, Table } from './format.js';

const PUBLIC = `'public'::regnamespace`;
const notOfExtension = (oid: string): string =>
  `NOT EXISTS (SELECT FROM pg_depend WHERE objid = ${oid} AND deptype = 'e')`;

export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    SELECT c.relname AS name, array_agg(a.attname::text ORDER BY a.attnum) AS columns
    FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
    WHERE c.relnamespace = ${PUBLIC} AND c.relkind = 'r' AND ${notOfExtension('c.oid')}
      AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
    GROUP BY c.relname ORDER BY c.relname`);
  return rows;
}

export async function listSequences(client: pg.Client): Promise<Manifest['sequences']> {
  const { rows } = await client.query<Manifest['sequences'][number]>(`
    SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
    WHERE schemaname = 'public' AND last_value IS NOT NULL`);
  return rows;
}

export async function listForeignKeys(client: pg.Client): Promise<{ drop: string; add: string }[]> {
  const { rows } = await client.query<{ drop: string; add: string }>(`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname,
        pg_get_constraintdef(oid)) AS add
    FROM pg_constraint WHERE connamespace = ${PUBLIC} AND contype = 'f' AND conparentid = 0`);
  return rows;
}

/**
 * Lists every object that a migration can create, with its kind and name as DROP expects them. A
 * database that has none of these counts as empty.
 */
export async function listObjects(client: pg.Client): Promise<{ kind: string; name: string }[]> {
  const mine = '(SELECT oid FROM pg_roles WHERE rolname = current_user)';
  const { rows } = await client.query<{ kind: string; name: string }>(`
    SELECT kind, name FROM (
      SELECT 1 AS drop_order, oid, oid::regclass::text AS name, CASE relkind WHEN 'S' THEN 'sequence'
        WHEN 'v' THEN 'view' WHEN 'm' THEN 'materialized view' ELSE 'table' END AS kind
      FROM pg_class WHERE relnamespace = ${PUBLIC} AND relkind IN ('r', 'p', 'S', 'v', 'm')
      UNION ALL SELECT 2, oid, oid::regprocedure::text, 'routine'
      FROM pg_proc WHERE pronamespace = ${PUBLIC} AND proowner = ${mine}
      UNION ALL SELECT 3, oid, oid::regtype::text, 'type'
      FROM pg_type WHERE typnamespace = ${PUBLIC} AND typowner = ${mine} AND typtype IN ('e', 'd')
    ) o WHERE ${notOfExtension('o.oid')} ORDER BY drop_order, name DESC`);
  return rows;
}
