import pg from 'pg';

const UNIQUE_VIOLATION = '23505';

const statements = new WeakMap<TemplateStringsArray, { name: string; text: string }>();
let named = 0;

// Times are stored in UTC, and the driver would read and write them in the machine's zone.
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
    statements.set(parts, (statement = { name: `stepmark_${++named}`, text }));
  }
  const values = given.map((value) => (value instanceof Date ? value.toISOString() : value));
  try {
    return (await pool.query({ ...statement, values, types })).rows as Row[];
  } catch (error) {
    throw error instanceof Error ? describedLikePrismas(error) : error;
  }
}

/** So that `isDuplicate` and `isUnavailable` know it. What Postgres did not say is the connection's fault. */
function describedLikePrismas(error: Error): Error {
  const originalCode = error instanceof pg.DatabaseError ? error.code : undefined;
  const kind =
    originalCode === undefined
      ? 'ConnectionClosed'
      : originalCode === UNIQUE_VIOLATION
        ? 'UniqueConstraintViolation'
        : 'postgres';
  return Object.assign(error, { cause: { kind, originalCode } });
}
