import pg from 'pg';

const UNIQUE_VIOLATION = '23505';

const statements = new WeakMap<TemplateStringsArray, { name: string; text: string }>();
let statementCount = 0;

// Times are stored in UTC. By default the driver would read and write them in the machine's time
// zone.
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.TIMESTAMP, (text) => new Date(`${text.replace(' ', 'T')}Z`));

/** Runs a tagged query as a statement that each connection parses and plans only once. */
export async function runPrepared<Row>(
  pool: pg.Pool,
  parts: TemplateStringsArray,
  given: unknown[],
): Promise<Row[]> {
  let statement = statements.get(parts);
  if (!statement) {
    const text = parts.reduce((sql, part, index) => `${sql}$${index}${part}`);
    statements.set(parts, (statement = { name: `stepmark_${++statementCount}`, text }));
  }
  const values = given.map((value) => (value instanceof Date ? value.toISOString() : value));
  try {
    return (await pool.query({ ...statement, values, types })).rows as Row[];
  } catch (error) {
    throw error instanceof Error ? withPrismaCause(error) : error;
  }
}

/**
 * Gives the error the `cause` that Prisma's errors have, so that `isDuplicate` and `isUnavailable`
 * recognise it. An error that did not come from Postgres counts as a lost connection.
 */
export function withPrismaCause(error: Error): Error {
  const originalCode = error instanceof pg.DatabaseError ? error.code : undefined;
  const kind =
    originalCode === undefined
      ? 'ConnectionClosed'
      : originalCode === UNIQUE_VIOLATION
        ? 'UniqueConstraintViolation'
        : 'postgres';
  return Object.assign(error, { cause: { kind, originalCode } });
}
