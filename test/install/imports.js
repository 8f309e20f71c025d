import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

/** Every package that the server's code imports is a dependency, also on paths that no test takes. */
export async function checkImports(home) {
  const { dependencies } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  const entryPoints = readdirSync(join(home, 'dist'), { recursive: true })
    .filter((path) => /^(apps|libs)\b.*\.js$/.test(path))
    .map((path) => join(home, 'dist', path));
  const { metafile } = await build({
    entryPoints,
    outdir: 'unused',
    write: false,
    metafile: true,
    logLevel: 'error',
    bundle: true,
    external: ['*'],
    format: 'esm',
    platform: 'node',
  });
  const imported = Object.values(metafile.outputs)
    .flatMap(({ imports }) => imports.map(({ path }) => path))
    .filter((path) => !/^[.#]/.test(path) && !isBuiltin(path))
    .map((path) => /^(@[^/]+\/)?[^/]+/.exec(path)[0]);
  assert.ok(imported.includes('@nestjs/core'), 'The imports were not found.');
  const undeclared = [...new Set(imported)].filter((name) => !(name in dependencies));
  assert.deepEqual(undeclared, [], 'These are imported, and are not in "dependencies".');
}
