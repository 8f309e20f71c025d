// Installs Stepmark outside the checkout as a user would, and runs the main job on the result.
//   node test/install/run.js [--git] [--global]
// Without --git it installs what `npm pack` makes. With it, it installs the last commit.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { checkImports } from './imports.js';
import { useInstalled } from './main-job.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const { values: flags } = parseArgs({
  options: { git: { type: 'boolean' }, global: { type: 'boolean' } },
});

// `npm run` describes this checkout in the environment, and a user's shell does not.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_|global_)?prefix)/.test(name),
  ),
);

function npm(cwd, ...args) {
  console.log(`npm ${args.join(' ')}`);
  const stdio = ['ignore', 'pipe', 'inherit'];
  return execFileSync('npm', [...args, '--loglevel=error'], { cwd, env, stdio, encoding: 'utf8' });
}

function pack(folder) {
  const [{ filename, files }] = JSON.parse(
    npm(ROOT, 'pack', '--json', '--pack-destination', folder),
  );
  const strays = files
    .map(({ path }) => path)
    .filter(
      (path) =>
        !/^(dist\/|docs\/|prisma\/|node_modules\/commander\/|package\.json$|README\.md$|LICENSE$)/.test(
          path,
        ),
    );
  assert.deepEqual(strays, [], 'The package holds files that it should not.');
  return join(folder, filename);
}

function install(source, folder) {
  const quiet = ['--no-audit', '--no-fund', '--prefer-offline'];
  if (flags.global) {
    npm(folder, 'install', '--global', '--prefix', folder, source, ...quiet);
    return { home: join(folder, 'lib/node_modules/stepmark'), bin: join(folder, 'bin/stepmark') };
  }
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  // A package needs no install script. From git, it has to be built by one.
  npm(folder, 'install', source, ...quiet, ...(flags.git ? [] : ['--ignore-scripts']));
  return {
    home: join(folder, 'node_modules/stepmark'),
    bin: join(folder, 'node_modules/.bin/stepmark'),
  };
}

const folder = mkdtempSync(join(tmpdir(), 'stepmark install '));
try {
  const [installed, work] = [join(folder, 'installed'), join(folder, 'work')];
  for (const path of [installed, work]) mkdirSync(path);
  const source = flags.git ? `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}` : pack(folder);
  const { home, bin } = install(source, installed);
  await checkImports(home);
  await useInstalled(bin, work);
  console.log('The installed Stepmark works.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
