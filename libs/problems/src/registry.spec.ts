import { readdirSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { units } from './kinds.js';
import { readyMadeCourse, readyMadeSets } from './ready-made-sets.js';
import { findKind, generateProblem, kinds, openProblem } from './registry.js';

const ids = kinds.map((kind) => kind.id).sort();

test('every folder with a kind in it is registered under its own name, in its own unit', () => {
  const files = readdirSync(new URL('.', import.meta.url), { recursive: true });
  const folders = files.flatMap(
    (path) => /^(.+)\/kind\.ts$/.exec(path.replaceAll('\\', '/'))?.[1] ?? [],
  );
  const registered = units.flatMap((unit) => unit.kinds.map(({ id }) => `${unit.id}/${id}`));
  expect(folders.sort()).toEqual(registered.sort());
});

test('an unknown kind is refused with the list of known ones', () => {
  for (const id of ids) expect(() => findKind('constructor')).toThrow(id);
});

test.each([[null], [[]], ['huffman-table'], [{}], [{ kind: 7 }]])('%j is not a problem', (json) => {
  expect(() => openProblem(json)).toThrow(/a JSON object with a "kind"/);
});

test('the ready-made course uses every kind', () => {
  const used = readyMadeCourse.flatMap(({ problems }) => problems.map(({ kind }) => kind));
  expect([...new Set(used)].sort()).toEqual(ids);
});

test('a ready-made set is found by its id or title, can be drawn, and is worth 100 points', () => {
  const names = readyMadeSets.flatMap(({ id, title }) => [id, title]);
  expect(names).toEqual([...new Set(names)]);
  for (const { problems } of readyMadeSets) {
    for (const { kind, options } of problems) generateProblem(kind, 'seed', options);
    expect(problems.reduce((total, { points }) => total + points, 0)).toBe(100);
  }
});

test('whole numbers may be given as strings, in options and in problems', () => {
  const generated = (options) => generateProblem('huffman-table', 'seed', options);
  expect(generated({ size: '6', min: '2', k: '3' })).toEqual(generated({ size: 6, min: 2, k: 3 }));
  const task = openProblem({ kind: 'huffman-table', weights: [3, 6, 1, 9], k: '3' });
  expect(task.solve().optimum).toBe('23');
  expect(() => generated({ size: 'six' })).toThrow(/options\.size/);
});

test('an unknown or missing member is named, with those that there are', () => {
  expect(() => generateProblem('huffman-table', 'seed', { n: 5 })).toThrow(
    /no member "n"\. This takes size, min, max/,
  );
  expect(() => openProblem({ kind: 'knapsack-01', capacity: 5 })).toThrow(
    'items: This is required.',
  );
});
