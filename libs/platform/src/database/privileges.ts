import type pg from 'pg';
import { StartupError } from '../errors.js';

interface SchemaRights {
  /** The two names are quoted as SQL needs them. */
  role: string;
  database: string;
  exists: boolean;
  /** Whether the role may use the schema, and make tables in it. */
  mayUse: boolean;
  /** Whether the role may make a new schema. */
  mayCreate: boolean;
}

export async function schemaRights(client: pg.Client, schema: string): Promise<SchemaRights> {
  const { rows } = await client.query<SchemaRights>(
    `SELECT quote_ident(current_user) AS role, quote_ident(current_database()) AS database,
       id IS NOT NULL AS exists,
       (has_schema_privilege(id, 'USAGE') AND has_schema_privilege(id, 'CREATE')) IS TRUE AS "mayUse",
       has_database_privilege(current_database(), 'CREATE') AS "mayCreate"
     FROM to_regnamespace($1) id`,
    [schema],
  );
  return rows[0] as SchemaRights;
}

/** Since Postgres 15, only the owner of a database may do so without a grant. */
export async function assertMayCreateTables(client: pg.Client): Promise<void> {
  const { role, database, exists, mayUse } = await schemaRights(client, 'public');
  if (mayUse) return;
  const remedy = exists
    ? `GRANT USAGE, CREATE ON SCHEMA public TO ${role}`
    : `CREATE SCHEMA public AUTHORIZATION ${role}`;
  throw new StartupError(
    `Stepmark keeps its tables in the schema public, ${exists ? `where the role ${role} may not create any` : 'which does not exist'}. Have an administrator run this in the database ${database}:\n${remedy};`,
  );
}
