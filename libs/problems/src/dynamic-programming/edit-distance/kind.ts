import { defineKind } from '#engine';
import { stringsIdentity } from '../strings/sheet.js';
import { stringDrawings, stringMarker } from '../strings/table.js';
import { codes } from './codes.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { distances } from './recurrence.js';
import { solve, verify } from './solve.js';

export const editDistance = defineKind({
  id: 'edit-distance',
  title: 'Edit distance',
  summary: 'Fill in the table for two strings, and trace back a cheapest alignment.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: (problem) =>
    `${problem.insertCost} ${problem.deleteCost} ${problem.substituteCost}: ${stringsIdentity(problem)}`,
  form,
  page,
  solve,
  verify,
  marker: (problem) => stringMarker(problem, distances(problem)),
  drawings: stringDrawings(distances, 'Distance'),
});
