// Keeps the Postgres that the specs of one run share, in the folder given. It stops when its standard
// input closes, which happens however Jest ends, and then clears up whatever the run has left.
import { readFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import pg from 'pg';
import { Teardown, openPlatform, runService, startEmbeddedDatabase } from '#platform';

const STOP_MS = 20_000;
const [folder] = process.argv.slice(2);

const SETTINGS = {
  // No spec on this Postgres tests a crash, so nothing needs to reach the disk.
  fsync: 'off',
  synchronous_commit: 'off',
  full_page_writes: 'off',
  // It would visit the databases of specs that have ended.
  autovacuum: 'off',
  // Each Jest worker runs a server, which may hold 30.
  max_connections: 500,
};

/** Creates the cluster, with the database `migrated` that each `SharedSite` copies. */
async function prepare(data) {
  const teardown = new Teardown();
  try {
    const { url } = await startEmbeddedDatabase(data, teardown);
    const client = new pg.Client(url);
    await client.connect();
    for (const [name, value] of Object.entries(SETTINGS)) {
      await client.query(`ALTER SYSTEM SET ${name} = ${value}`);
    }
    await client.query('SELECT pg_reload_conf()');
    // This makes a new connection cheap. The password is random, so it needs no slow hash.
    await client.query('SET scram_iterations = 1');
    await client.query(`ALTER ROLE CURRENT_USER PASSWORD '${new URL(url).password}'`);
    await client.query('CREATE DATABASE migrated');
    await client.end();

    process.env.DATABASE_URL = new URL('migrated', url).href;
    await openPlatform({ teardown }, data);
  } finally {
    await teardown.run();
  }
}

/** An interrupted fault test may leave a Postgres whose server it has killed, or one that it froze. */
async function stopLeftovers() {
  const deadline = Date.now() + STOP_MS;
  const pidFiles = readdirSync(folder).map((site) =>
    join(folder, site, 'data', 'postgres', 'postmaster.pid'),
  );
  while (pidFiles.filter(askToQuit).length > 0 && Date.now() < deadline) await delay(100);
}

/** Returns whether it was still running. */
function askToQuit(pidFile) {
  try {
    const pid = parseInt(readFileSync(pidFile, 'utf8'));
    return process.kill(pid, 'SIGQUIT') && process.kill(pid, 'SIGCONT');
  } catch {
    return false;
  }
}

process.stdin.on('end', () => process.kill(process.pid, 'SIGTERM')).resume();
const status = await runService(async ({ teardown }) => {
  const data = join(folder, 'shared');
  await prepare(data);
  // A second start, because only a start reads max_connections.
  console.log((await startEmbeddedDatabase(data, teardown)).url);
});
await stopLeftovers();
rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
process.exit(status);
