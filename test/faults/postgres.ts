import type { Site } from '../support/site.js';
import { until } from '../support/until.js';

/** What `pg_ctl stop` sends in these modes, and what the system sends when memory runs out. */
const ENDINGS = { fast: 'SIGINT', immediate: 'SIGQUIT', killed: 'SIGKILL' } as const;

/** Ends the embedded Postgres, and waits for the `stepmark serve` that owns it to bring it back. */
export async function restartPostgres(site: Site, ending: keyof typeof ENDINGS): Promise<void> {
  const pid = site.postgres?.pid ?? NaN;
  process.kill(pid, ENDINGS[ending]);
  await until('Postgres to be back', async () => {
    const { postgres } = site;
    if (!postgres?.port || postgres.pid === pid) return false;
    return site.sql('SELECT').catch(() => false);
  });
}

/** Freezes every process of the embedded Postgres. Returns a function that signals them all. */
export async function freezePostgres(site: Site): Promise<(signal: NodeJS.Signals) => void> {
  const pids = [site.postgres?.pid ?? NaN];
  const signalAll = (signal: NodeJS.Signals) => {
    for (const pid of pids) {
      try {
        process.kill(pid, signal);
      } catch {
        // A connection that has closed since.
      }
    }
  };
  const client = await site.connect();
  // The server first, so that it starts no process that the list would lack.
  signalAll('SIGSTOP');
  const { rows } = await client
    .query<{ pid: number }>('SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()')
    .finally(() => client.end());
  pids.push(...rows.map(({ pid }) => pid));
  signalAll('SIGSTOP');
  return signalAll;
}
