import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { findBrowser } from './test/support/find-browser.js';
import { findPgBouncer, findRedis } from './test/support/find-servers.js';
import { canMountSmallDisk } from './test/support/mount-small-disk.js';

export const QUICK_PROJECTS = ['unit', 'e2e', 'browser'];
export const SLOW_PROJECTS = ['simulations', 'features', 'pages', 'lms', 'operations', 'faults'];
// Each of these is a folder of `test`, whose specs start servers. Any other spec is in `simulations`
// or `unit`, so that none can be left out.
const SERVER_PROJECTS = ['e2e', 'browser', 'features', 'pages', 'lms', 'operations', 'faults'];

// As a pattern. Jest's own <rootDir> is not escaped there, and would fail in "stepmark (copy)".
const TEST = fileURLToPath(new URL('test/', import.meta.url)).replace(/[$()*+.?[\]^{|}]/g, '\\$&');

const skipped = [];
function skip(path, message) {
  skipped.push(path);
  process.on('exit', () => console.error(message));
}

if (!findBrowser()) {
  skip(
    `${TEST}(browser|pages)/`,
    'The browser tests were SKIPPED: no Chromium or Chrome was found. Install one, or set CHROME_PATH.',
  );
}
if (!findRedis()) {
  skip(
    `${TEST}faults/redis`,
    'The Redis tests were SKIPPED: no redis-server was found. Install it, or set REDIS_SERVER_PATH.',
  );
}
if (!findPgBouncer()) {
  skip(
    `${TEST}operations/pooler`,
    'The pooler tests were SKIPPED: no pgbouncer was found. Install it, or set PGBOUNCER_PATH.',
  );
}
if (!canMountSmallDisk()) {
  skip(
    `${TEST}operations/full-disk`,
    'The full-disk tests were SKIPPED: they need Linux, with unshare and user namespaces.',
  );
}

const common = {
  testMatch: ['**/*.spec.ts'],
  testEnvironment: '<rootDir>/test/jest/environment.js',
  extensionsToTreatAsEsm: ['.ts'],
  moduleNameMapper: {
    '^#(accounts|courses|demo|engine|grading|intake|lms|platform|problems)$':
      '<rootDir>/libs/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      },
    ],
  },
};

const unitProject = {
  ...common,
  displayName: 'unit',
  globals: { IS_QUICK_RUN: true },
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testPathIgnorePatterns: [
    ...SERVER_PROJECTS.map((name) => `${TEST}${name}/`),
    '\\.simulation\\.spec',
  ],
};

const simulationsProject = {
  ...common,
  displayName: 'simulations',
  roots: ['<rootDir>/libs'],
  // The others also run in `unit`, on a smaller sample.
  testMatch: [
    '**/*.simulation.spec.ts',
    '**/contract/{contract,pictures,board}.spec.ts',
    '**/intake/src/{every-kind,read-answer-file}.spec.ts',
  ],
};

const serverProject = (name) => ({
  ...common,
  displayName: name,
  roots: [`<rootDir>/test/${name}`],
  testPathIgnorePatterns: skipped,
  globalSetup: '<rootDir>/test/jest/global-setup.js',
  globalTeardown: '<rootDir>/test/jest/global-teardown.js',
});

export default {
  projects: [unitProject, simulationsProject, ...SERVER_PROJECTS.map(serverProject)],
  testSequencer: '<rootDir>/test/jest/sequencer.js',
  // More than there are cores, because a spec that starts a server often only waits for it.
  maxWorkers: Math.min(availableParallelism() + 1, 8),
  // Node 20 never frees the modules that a spec has loaded.
  workerIdleMemoryLimit: '1GB',
  // Generous, because no test measures speed: this only ends one that hangs.
  testTimeout: 240_000,
};
