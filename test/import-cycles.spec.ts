import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

const sources = ['apps', 'libs']
  .flatMap((top) => readdirSync(ROOT + top, { recursive: true }).map((path) => `${top}/${path}`))
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => /\.tsx?$/.test(path) && !/\/(generated|node_modules)\//.test(path));

/** The file that an import names. Undefined for a package, a stylesheet or an image. */
function resolveImport(importer, specifier) {
  let stem;
  if (specifier.startsWith('#')) stem = `libs/${specifier.slice(1)}/src`;
  else if (specifier.startsWith('.')) stem = posix.join(importer, '..', specifier);
  else return undefined;
  return ['.ts', '.tsx', '/index.ts']
    .map((ending) => stem.replace(/\.js$/, '') + ending)
    .find((path) => existsSync(ROOT + path));
}

/** Imports of types count too: they run no code, but they tie two files together for a reader. */
function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(ROOT + file, 'utf8'));
  return importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []);
}

/** Searches depth first, and gives a cycle for each import that leads back into the current path. */
function findCycles(graph) {
  const cycles = [];
  const visited = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of new Set(graph.get(file))) visit(next, [...path, file]);
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

test('a cycle is found, and two ways to the same file are not one', () => {
  const diamond = { a: ['b', 'c'], b: ['d'], c: ['d'], d: [] };
  expect(findCycles(new Map(Object.entries(diamond)))).toEqual([]);
  expect(findCycles(new Map(Object.entries({ ...diamond, d: ['b'] })))).toEqual(['b → d → b']);
});

test('no file in apps or libs imports itself by way of others', () => {
  const graph = new Map(sources.map((file) => [file, importsOf(file)]));
  // If imports were no longer resolved, the graph would have no cycles either.
  expect(graph.get('apps/web/src/main.tsx')).toContain('apps/web/src/app.tsx');
  expect(graph.get('libs/engine/src/index.ts')).toContain('libs/engine/src/form.ts');
  expect(graph.get('libs/intake/src/read-answer-file.ts')).toContain('libs/engine/src/index.ts');

  expect(findCycles(graph)).toEqual([]);
});
