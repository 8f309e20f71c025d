import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The libs that each lib may import. Apps may import any; no lib imports an app. */
const MAY_IMPORT = {
  engine: [],
  problems: ['engine'],
  intake: ['engine'],
  platform: [],
  accounts: ['platform'],
  courses: ['platform', 'accounts', 'engine', 'problems', 'intake'],
  grading: ['platform', 'accounts', 'courses', 'engine', 'problems', 'intake'],
  demo: ['platform', 'accounts', 'courses', 'grading', 'problems', 'engine'],
  lms: ['platform', 'accounts', 'courses', 'grading', 'engine', 'intake'],
};
const PURE = ['engine', 'problems'];
const TESTS = ['**/*.spec.ts', '**/*.fixture.ts', 'test/**'];

const throughIndex = {
  regex: `^(\\.\\./)+(libs/|apps/)?(${Object.keys(MAY_IMPORT).join('|')})/src/`,
  message: 'Import another lib by its alias, such as #engine.',
};

const keepThreadsLight = {
  regex: '^(#(?!(engine|problems|intake)$)|@nestjs/)',
  allowTypeImports: true,
  message: 'Each thread of the pool loads this file. See docs/architecture.md#heavy-work.',
};

const noPacking = {
  selector:
    ':matches(SpreadElement, JSXSpreadAttribute, SpreadElement > TSAsExpression) > ObjectExpression',
  message: 'List the members themselves, and let the formatter lay them out.',
};

function importRules(lib) {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => !MAY_IMPORT[lib].includes(other));
  const patterns = [
    throughIndex,
    { regex: `^#(${forbidden.join('|')})$|/apps/`, message: 'See docs/architecture.md#layout.' },
  ];
  if (PURE.includes(lib)) {
    patterns.push({
      regex: '^(@nestjs/|@prisma/|bullmq$|pg$|node:(?!crypto$))',
      message: 'This lib is pure: no framework and no I/O.',
    });
  }
  return {
    files: [`libs/${lib}/**`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'coverage', '.data', '**/src/generated'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-restricted-syntax': ['error', noPacking] },
  },
  {
    files: ['apps/**/*.{ts,tsx}', 'libs/**/*.ts'],
    ignores: TESTS,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      'no-restricted-imports': ['error', { patterns: [throughIndex] }],
    },
  },
  {
    files: ['apps/web/src/**/*.{ts,tsx}'],
    ignores: TESTS,
    plugins: { 'react-hooks': reactHooks },
    languageOptions: { globals: globals.browser },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^#|/libs/', message: 'The web app knows only the API.' }] },
      ],
      'no-restricted-syntax': [
        'error',
        noPacking,
        {
          selector: 'JSXAttribute[name.name="dangerouslySetInnerHTML"]',
          message: "Users' text stays text.",
        },
      ],
    },
  },
  Object.keys(MAY_IMPORT).map(importRules),
  {
    files: ['**/*.work.ts'],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns: [keepThreadsLight] }],
    },
  },
  {
    files: PURE.map((lib) => `libs/${lib}/**`),
    // A simulation may print its figures when an environment variable asks for them.
    ignores: ['**/*.simulation.spec.ts'],
    rules: {
      'no-restricted-globals': ['error', 'Date', 'performance', 'process'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
);
