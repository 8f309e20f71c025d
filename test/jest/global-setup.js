import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { bundleServer } from './bundle-server.js';

const KEEPER = fileURLToPath(new URL('keeper.js', import.meta.url));

/** Prepares what the specs that start a server share, and names it in their environment. */
export default async function globalSetup() {
  const folder = mkdtempSync(join(tmpdir(), 'stepmark tests '));
  const keeper = spawn(process.execPath, [KEEPER, folder], {
    // Nothing else is inherited: a developer's DATABASE_URL must never reach a test.
    env: { PATH: process.env.PATH },
    stdio: ['pipe', 'pipe', 'inherit'],
    // Out of the reach of Ctrl-C, so that it is still there to clear up.
    detached: true,
  });
  const ended = once(keeper, 'exit');
  globalThis.stopKeeper = () => {
    keeper.stdin.end();
    return ended;
  };

  const bundle = join(folder, 'stepmark.js');
  const [url] = await Promise.all([postgresUrl(keeper), bundleServer(bundle)]);
  Object.assign(process.env, { TEST_FOLDER: folder, TEST_POSTGRES: url, TEST_BUNDLE: bundle });
}

async function postgresUrl({ stdout }) {
  for await (const line of createInterface(stdout)) return line;
  throw new Error('The Postgres for the tests did not start.');
}
