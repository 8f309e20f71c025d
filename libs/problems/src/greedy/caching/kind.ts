import { defineKind, traceMarker } from '#engine';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { cachingTrace } from './trace.js';

export const caching = defineKind({
  id: 'caching',
  title: 'Optimal caching',
  summary: 'Serve requests from a cache, evicting the page that is next wanted furthest ahead.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ size, initial, requests, pages }) =>
    JSON.stringify([
      size,
      ...[initial, requests].map((list) => list.map((page) => pages.indexOf(page))),
    ]),
  form,
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(cachingTrace(problem)),
  drawings,
});
