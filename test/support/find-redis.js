import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of a `redis-server`, if there is one. REDIS_SERVER_PATH names it outright. */
export function findRedis() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'redis-server'));
  return process.env.REDIS_SERVER_PATH || onPath.find((path) => existsSync(path));
}
