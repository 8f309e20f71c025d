// Starting the built server takes seconds, nearly all spent on loading its 2,000 modules once in
// each thread. The tests start it over a hundred times, so they run the same code from one file.
import { readFile, writeFile } from 'node:fs/promises';
import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const LAUNCHER = new URL('run-bundle.js', import.meta.url).href;
const POOL_LAUNCHER = new URL('pool-thread.js', import.meta.url).href;
const POOL_ENTRY = /new URL\('pool-thread\.js', import\.meta\.url\)/;
const THREAD_ENTRY = /new URL\('(thread-main\.js)', import\.meta\.url\)/;

const ENTRY = `
  import { isMainThread } from 'node:worker_threads';
  await import('./test/support/inject-faults.js');
  if (isMainThread) await import('./dist/apps/cli/src/main.js');
  else await import('./dist/apps/worker/src/thread-main.js');`;

/** A module that finds files beside itself, such as BullMQ's SQL, is told where it came from. */
const keepLocations = {
  name: 'keep-locations',
  setup(bundler) {
    bundler.onLoad({ filter: /\.[cm]?js$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      const contents = source
        .replace(THREAD_ENTRY, () => `new URL(${JSON.stringify(LAUNCHER)})`)
        .replace(POOL_ENTRY, () => `new URL(${JSON.stringify(POOL_LAUNCHER)})`)
        .replaceAll('import.meta.url', () => JSON.stringify(pathToFileURL(path).href))
        .replace(/(?<![.'"\w]|(?:const|let|var) )__dirname\b/g, () =>
          JSON.stringify(dirname(path)),
        );
      return { contents };
    });
  },
};

/** Node 20 caches compiled scripts but not modules, and a script cannot have import statements. */
const requireBuiltins = {
  name: 'require-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:|[a-z_0-9]+(\/[a-z]+)?$)/ }, ({ path, kind }) =>
      isBuiltin(path) && kind !== 'require-call' ? { path, namespace: 'builtin' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

/** Writes the built command and its packages as one script, for run-bundle.js. */
export async function bundleServer(file) {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    stdin: { contents: ENTRY, resolveDir: ROOT },
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    supported: { 'dynamic-import': false },
    // Nest, the logs and the OpenAPI document use the names of classes.
    keepNames: true,
    // Nest and BullMQ load these only for features that Stepmark does not use.
    external: [
      '@nestjs/microservices',
      '@nestjs/platform-express',
      '@nestjs/websockets',
      '@fastify/multipart',
      '@fastify/view',
      'class-transformer',
      'class-validator',
    ],
    plugins: [keepLocations, requireBuiltins],
    logLevel: 'error',
  });
  await writeFile(file, `(async function (require) { 'use strict';${outputFiles[0].text}\n})`);
}
