// Runs what bundle-server.js wrote, as the `stepmark` command or as its worker thread.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';

const filename = process.env.TEST_BUNDLE;
const cache = `${filename}.${isMainThread ? process.argv[2] : 'thread'}.cache`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });

// The first run of each command that ends well leaves its compiled code for the later ones.
process.on('exit', (status) => {
  if (status !== 0 || existsSync(cache)) return;
  const draft = `${cache}.${process.pid}`;
  writeFileSync(draft, script.createCachedData());
  renameSync(draft, cache);
});

await script.runInThisContext()(createRequire(import.meta.url));
