import { withConnection } from './connection.js';
import { MIGRATION_LOCK } from './migrate.js';

const FIRST_LOOK_MS = 2_000;
const NEXT_LOOK_MS = 10_000;

/** Postgres hides some of these from a role that is not the holder's. */
interface Holder {
  lock: string;
  pid: number;
  role: string | null;
  state: string | null;
}

// Those who are ahead in the queue block us too. The one to name is not itself waiting.
const HOLDERS = `
  SELECT holder.pid, holder.usename AS role, holder.state,
    CASE WHEN locktype = 'advisory' AND objid = ${MIGRATION_LOCK}
      THEN 'the migration lock, which another start, a backup or a restore takes'
      ELSE coalesce('a lock on ' || relation::regclass, 'a lock') END AS lock
  FROM pg_locks waiting
  JOIN pg_stat_activity holder ON holder.pid = ANY (pg_blocking_pids(waiting.pid))
  WHERE waiting.pid = $1 AND NOT granted
  ORDER BY cardinality(pg_blocking_pids(holder.pid)) LIMIT 1`;

/**
 * Says, every few seconds, which lock the Postgres process `pid` is waiting for, if any. Returns a
 * function that ends the watch.
 */
export function watchLockWaits(
  url: string,
  pid: number | undefined,
  tell: (message: string) => void,
): () => void {
  let isWatching = true;
  const look = async (): Promise<void> => {
    // If this fails, the work itself either fails with the cause or goes on unharmed.
    const found = await withConnection(url, (client) => client.query<Holder>(HOLDERS, [pid])).catch(
      () => undefined,
    );
    if (!isWatching) return;
    if (found?.rows[0]) tell(describeWait(found.rows[0]));
    timer = setTimeout(() => void look(), NEXT_LOOK_MS);
  };
  let timer = setTimeout(() => void look(), FIRST_LOOK_MS);
  return () => {
    isWatching = false;
    clearTimeout(timer);
  };
}

function describeWait({ lock, pid, role, state }: Holder): string {
  const details = [role && `role ${role}`, state].filter(Boolean).join(', ');
  return `Waiting for ${lock}. Postgres process ${pid}${details && ` (${details})`} is in the way. If it is stuck, end it with SELECT pg_terminate_backend(${pid}).`;
}
