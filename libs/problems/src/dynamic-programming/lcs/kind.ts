import { defineKind } from '#engine';
import * as z from 'zod';
import { bothStrings, stringsIdentity, stringsShape } from '../strings/sheet.js';
import { stringDrawings, stringMarker } from '../strings/table.js';
import { codes } from './codes.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { commonLengths, stringsOf } from './recurrence.js';
import { solve, verify } from './solve.js';

export const lcs = defineKind({
  id: 'lcs',
  title: 'Longest common subsequence',
  summary: 'Fill in the table for two strings, and trace back a longest common subsequence.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema: z
    .strictObject(stringsShape)
    .transform((given) => stringsOf(...bothStrings(given))),
  generator,
  identity: stringsIdentity,
  form,
  page,
  solve,
  verify,
  marker: (strings) => stringMarker(strings, commonLengths(strings)),
  drawings: stringDrawings(commonLengths, 'Length'),
});
