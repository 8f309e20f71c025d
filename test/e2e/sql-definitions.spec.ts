import { randomBytes } from 'node:crypto';
import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { sharedServer } from '../support/shared-server.js';

const { site } = sharedServer();

/** Every trigger, view and function, in an order in which they can be dropped. */
const OBJECTS = `
  SELECT type, identity, definition FROM (
    SELECT 1, 'pg_trigger'::regclass, t.oid, c.relnamespace, pg_get_triggerdef(t.oid)
    FROM pg_trigger t JOIN pg_class c ON c.oid = t.tgrelid WHERE NOT t.tgisinternal
    UNION ALL
    SELECT 2, 'pg_class'::regclass, oid, relnamespace, pg_get_viewdef(oid)
    FROM pg_class WHERE relkind = 'v'
    UNION ALL
    SELECT 3, 'pg_proc'::regclass, oid, pronamespace, pg_get_functiondef(oid)
    FROM pg_proc WHERE pronamespace = 'public'::regnamespace
  ) AS objects (rank, catalog, id, namespace, definition), pg_identify_object(catalog, id, 0)
  WHERE namespace = 'public'::regnamespace ORDER BY rank, identity`;

/** Comment lines are left out, so that a comment can be improved without a migration. */
async function definitionsIn(database?: string) {
  const objects = await site.sql(OBJECTS, [], database);
  return Object.fromEntries(
    objects.map(({ type, identity, definition }) => [
      `${type} ${identity}`,
      definition.replace(/^ *--.*\n/gm, ''),
    ]),
  );
}

function sqlFilesIn(folder: string) {
  const url = new URL(`../../prisma/${folder}/`, import.meta.url);
  return readdirSync(url, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.sql'))
    .sort()
    .map((name) => readFileSync(new URL(name, url), 'utf8'));
}

test('prisma/sql has exactly the functions, triggers and views of a migrated database', async () => {
  // A second database gets its tables from the migrations, and all the rest from prisma/sql.
  const scratch = `definitions_${randomBytes(6).toString('hex')}`;
  await site.sql(`CREATE DATABASE ${scratch}`);
  const client = await site.connect(scratch);
  try {
    for (const migration of sqlFilesIn('migrations')) await client.query(migration);
    for (const { type, identity } of (await client.query(OBJECTS)).rows) {
      await client.query(`DROP ${type} IF EXISTS ${identity} CASCADE`);
    }
    expect(await definitionsIn(scratch)).toEqual({});
    for (const file of sqlFilesIn('sql')) await client.query(file);

    const migrated = await definitionsIn();
    expect(Object.keys(migrated)).toContain(
      'trigger submissions_settle_grades on public.submissions',
    );
    expect(await definitionsIn(scratch)).toEqual(migrated);
  } finally {
    await client.end();
    await site.sql(`DROP DATABASE ${scratch} WITH (FORCE)`);
  }
});
