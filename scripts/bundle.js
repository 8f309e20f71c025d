// Replaces the built command by a bundle: loading its 300 modules one by one took most of its time.
// The server's parts stay outside, and are imported only by the commands that serve.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const FOLDER = 'dist/apps/cli/src';

await build({
  absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
  entryPoints: [`${FOLDER}/main.js`],
  outdir: FOLDER,
  allowOverwrite: true,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  minifyWhitespace: true,
  minifySyntax: true,
  sourcemap: true,
  external: ['#platform', '../../api/*', '../../worker/*', 'commander', 'fflate', 'saxen'],
  logLevel: 'warning',
});
