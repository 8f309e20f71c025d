import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import pg from 'pg';
import { listForeignKeys, listTables } from './schema-objects.js';
import { copyIn } from './copy.js';
import { BackupFileError, type Table } from './format.js';
import type { BackupFile } from './read-file.js';

/**
 * Fills the empty tables in one transaction. It needs only the rights of the tables' owner, not a
 * superuser's. Triggers are turned off, because the rows that they would write are already in the
 * backup. Foreign keys are dropped and added back at the end, so the tables can load in any order.
 */
export async function loadRows(
  client: pg.Client,
  file: BackupFile,
  signal: AbortSignal,
): Promise<{ rows: number; skipped: string[] }> {
  await client.query('BEGIN');
  const tables = await listTables(client);
  assertSameColumns(file.manifest.tables, tables);
  const foreignKeys = await listForeignKeys(client);
  const names = tables.map(({ name }) => pg.escapeIdentifier(name));
  const run = async (statements: string[]): Promise<void> => {
    for (const statement of statements) {
      signal.throwIfAborted();
      await client.query(statement);
    }
  };
  await run([
    ...foreignKeys.map(({ drop }) => drop),
    ...names.map((name) => `ALTER TABLE ${name} DISABLE TRIGGER USER`),
    `TRUNCATE ${names.join(', ')}`,
  ]);

  let rows = 0;
  const skipped: string[] = [];
  for (const table of file.manifest.tables) {
    if (tables.some(({ name }) => name === table.name)) {
      rows += await copyIn(client, table, file.nextTable(), signal);
    } else {
      skipped.push(table.name);
      await finished(Readable.from(file.nextTable()).resume());
    }
  }
  for (const { name, value } of file.manifest.sequences) {
    await client.query('SELECT setval(to_regclass(quote_ident($1)), $2)', [name, value]);
  }
  await run([
    `ANALYZE ${names.join(', ')}`,
    ...foreignKeys.map(({ add }) => add),
    ...names.map((name) => `ALTER TABLE ${name} ENABLE TRIGGER USER`),
    'COMMIT',
  ]);
  return { rows, skipped };
}

function assertSameColumns(saved: Table[], tables: Table[]): void {
  const columnList = (table?: Table): string | undefined => table?.columns.toSorted().join();
  for (const table of tables) {
    if (columnList(table) === columnList(saved.find(({ name }) => name === table.name))) continue;
    throw new BackupFileError(
      `The backup's table ${table.name} is missing, or has other columns than its migrations make. It was changed outside Stepmark.`,
    );
  }
}
