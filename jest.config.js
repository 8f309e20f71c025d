import { findBrowser } from './test/support/find-browser.js';

const hasBrowser = findBrowser() !== undefined;
if (!hasBrowser) {
  process.on('exit', () =>
    console.error(
      'The browser tests were SKIPPED: no Chromium or Chrome was found. Install one, or set CHROME_PATH.',
    ),
  );
}

export default {
  testPathIgnorePatterns: hasBrowser ? [] : ['/test/browser/'],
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
