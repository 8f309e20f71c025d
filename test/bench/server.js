import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import pg from 'pg';

export const THIS_CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs `stepmark serve` of a checkout on a temporary folder, for as long as `use` takes. */
export async function withServer(checkout, use, settings = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'stepmark-'));
  const data = join(folder, 'data');
  const adminToken = randomBytes(32).toString('hex');
  const main = join(checkout, 'dist/apps/cli/src/main.js');
  const child = spawn(process.execPath, [main, 'serve', '--port', '0', '--data', data], {
    env: {
      PATH: process.env.PATH,
      STEPMARK_ADMIN_TOKEN: adminToken,
      STEPMARK_OUTBOUND_ALLOW: '127.0.0.1',
      ...settings,
    },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  try {
    const [greeting] = await Promise.race([once(child.stdout, 'data'), ended]);
    const client = clientOf(/http:\S+/.exec(greeting)[0], adminToken, data);
    const withWorker = (work) => besideWorker([main, 'worker', '--data', data], client, work);
    await use({ ...client, withWorker, pid: child.pid });
  } finally {
    child.kill();
    await ended;
    rmSync(folder, { recursive: true });
  }
}

/** Runs `work` while one more worker shares the server's database. */
async function besideWorker(command, { databaseUrl }, work) {
  const child = spawn(process.execPath, command, {
    env: { PATH: process.env.PATH, DATABASE_URL: databaseUrl },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'exit');
  try {
    await Promise.race([once(child.stdout, 'data'), ended]);
    if (child.exitCode !== null) throw new Error('The second worker did not start.');
    return await work();
  } finally {
    child.kill();
    await ended;
  }
}

function clientOf(url, adminToken, data) {
  /** Gives the reply's JSON, or else its bytes. */
  async function call(method, path, body, token = adminToken) {
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${token}` },
      body: typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response.headers.get('content-type')?.includes('json')
      ? response.json()
      : response.arrayBuffer();
  }

  async function reached(path, wanted) {
    const start = performance.now();
    for (;;) {
      const reply = await call('GET', path);
      if (reply.status === wanted) return reply;
      if (reply.failure) throw new Error(reply.failure);
      // Asking costs more in a large class, so it is done less often as time goes on.
      await delay(Math.max(100, (performance.now() - start) / 100));
    }
  }

  /** Gives the set's path. */
  async function published(coursePath, set) {
    const path = `/problem-sets/${(await call('POST', `${coursePath}/problem-sets`, set)).id}`;
    await call('POST', `${path}/publish`);
    await reached(path, 'published');
    return path;
  }

  const [postgresPid, , , port] = readFileSync(join(data, 'postgres/postmaster.pid'), 'utf8').split(
    '\n',
  );
  const password = readFileSync(join(data, 'postgres.password'), 'utf8');
  const databaseUrl = `postgres://stepmark:${password}@127.0.0.1:${port}/postgres`;

  async function sql(text) {
    const client = new pg.Client(databaseUrl);
    await client.connect();
    return (await client.query(text).finally(() => client.end())).rows;
  }

  return { url, adminToken, databaseUrl, postgresPid, call, reached, published, sql };
}
