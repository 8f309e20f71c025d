import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function findProgram(name) {
  // Debian puts some servers in /usr/sbin, which is only on root's path.
  return [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));
}

/** The path of a `redis-server`, if there is one. REDIS_SERVER_PATH names it outright. */
export const findRedis = () => process.env.REDIS_SERVER_PATH || findProgram('redis-server');

/** The path of a `pgbouncer`, if there is one. PGBOUNCER_PATH names it outright. */
export const findPgBouncer = () => process.env.PGBOUNCER_PATH || findProgram('pgbouncer');
