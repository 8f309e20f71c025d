import { findBrowser } from './test/support/find-browser.js';
import { findRedis } from './test/support/find-redis.js';

const skipped = [];
function skip(path, message) {
  skipped.push(path);
  process.on('exit', () => console.error(message));
}

if (!findBrowser()) {
  skip(
    '/test/browser/',
    'The browser tests were SKIPPED: no Chromium or Chrome was found. Install one, or set CHROME_PATH.',
  );
}
if (!findRedis()) {
  skip(
    '/test/faults/redis',
    'The Redis tests were SKIPPED: no redis-server was found. Install it, or set REDIS_SERVER_PATH.',
  );
}

export default {
  testPathIgnorePatterns: skipped,
  roots: ['<rootDir>/apps', '<rootDir>/libs', '<rootDir>/test'],
  testMatch: ['**/*.spec.ts'],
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
  // Generous, because no test measures speed: this only ends one that hangs.
  testTimeout: 120_000,
};
