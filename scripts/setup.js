// Brings a checkout to the point where it runs. Silent when there is nothing to do.
// It runs before anything is installed, so it may import only what Node itself has.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const GENERATED = join('libs', 'platform', 'src', 'generated');
const WEB = join('apps', 'web');

const inRoot = (...parts) => join(ROOT, ...parts);
const readJson = (path) => JSON.parse(readFileSync(inRoot(path), 'utf8'));
const manifest = readJson('package.json');

function fail(message) {
  console.error(message);
  process.exit(1);
}

function checkNode() {
  const needed = manifest.engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(needed, 'en', { numeric: true }) < 0) {
    fail(`Stepmark needs Node ${needed} or later; this is ${process.versions.node}.`);
  }
}

/** Shows what the step is, and what it printed only if it fails. */
function run(step, [command, ...args], options = {}) {
  console.error(`${step}…`);
  const result = spawnSync(command, args, { cwd: ROOT, maxBuffer: Infinity, ...options });
  if (result.status !== 0) {
    fail(`${result.error?.message ?? `${result.stdout}${result.stderr}`}\n${step} failed.`);
  }
}

/** Compares npm's own record of what it installed with the lock file. */
function isInstalled() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(inRoot(record))) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson('package-lock.json').packages).every(([path, wanted]) => {
    if (path === '') return true;
    if (!installed[path]) return wanted.optional || wanted.devOptional;
    return installed[path].version === wanted.version && existsSync(inRoot(path, 'package.json'));
  });
}

function install() {
  // The build needs the dev dependencies, which NODE_ENV=production would leave out.
  const flags = '--include=dev --include=optional --no-audit --no-fund --loglevel=error';
  // An npm that is packing Stepmark, or installing it globally, hands its own flags down.
  const here = '--prefix=. --global=false --location=project --dry-run=false';
  // `npm ci` would first delete what is there, from under a server that may be running.
  const command = existsSync(inRoot('node_modules')) ? 'install --no-save' : 'ci';
  const env = { ...process.env, STEPMARK_IN_SETUP: '1' };
  run('Installing dependencies', [`npm ${command} ${flags} ${here}`], { shell: true, env });
}

/** Runs `make` unless `stamp` shows that it already succeeded with these very inputs. */
function whenChanged(inputs, stamp, make) {
  const hash = createHash('sha256');
  for (const path of inputs) hash.update(`${path}\0`).update(readFileSync(inRoot(path)));
  const digest = hash.digest('hex');
  if (existsSync(inRoot(stamp)) && readFileSync(inRoot(stamp), 'utf8') === digest) return;
  rmSync(inRoot(stamp), { force: true });
  make();
  writeFileSync(inRoot(stamp), digest);
}

function generateClient() {
  // Generating needs no migration engine. Naming any file as that engine keeps Prisma from
  // trying to download a missing one; the other setting turns off its usage report.
  const env = {
    ...process.env,
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: '1',
  };
  const prisma = inRoot('node_modules/prisma/build/index.js');
  run('Generating the database client', [process.execPath, prisma, 'generate'], { env });
}

function build() {
  run('Building', [process.execPath, inRoot('node_modules/@nestjs/cli/bin/nest.js'), 'build']);
  run('Bundling the command', [process.execPath, inRoot('scripts/bundle.js')]);
  chmodSync(inRoot(manifest.bin.stepmark), 0o755);
}

function buildWebApp() {
  run('Building the web app', [
    process.execPath,
    inRoot('node_modules/vite/bin/vite.js'),
    'build',
    WEB,
  ]);
}

function filesUnder(...folders) {
  return folders
    .flatMap((top) => readdirSync(inRoot(top), { recursive: true }).map((path) => join(top, path)))
    .filter(
      (path) => /\.(tsx?|css|svg|html|js)$/.test(path) && !/\.(spec|fixture|d)\.ts$/.test(path),
    )
    .sort();
}

checkNode();
if (!isInstalled()) install();
whenChanged(
  ['package-lock.json', 'prisma/schema.prisma'],
  join(GENERATED, '.stamp'),
  generateClient,
);
const serverInputs = [
  'package-lock.json',
  'nest-cli.json',
  'tsconfig.json',
  'tsconfig.build.json',
  'scripts/bundle.js',
  ...filesUnder('apps', 'libs').filter((path) => !path.startsWith(WEB)),
];
whenChanged(serverInputs, 'dist/.stamp', build);
whenChanged(['package-lock.json', ...filesUnder(WEB)], 'dist/web/.stamp', buildWebApp);
// Only checking the source needs these, so a start or an install does not wait for them.
if (!['start', 'prepare'].includes(process.env.npm_lifecycle_event)) {
  whenChanged(serverInputs, join(WEB, 'src/generated/.stamp'), () =>
    run("Generating the web app's API types", [process.execPath, inRoot('scripts/api-types.js')]),
  );
}
