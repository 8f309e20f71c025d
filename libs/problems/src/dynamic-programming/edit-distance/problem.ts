import { type Exact, integer, times } from '#engine';
import * as z from 'zod';
import type { Costs } from '../strings/edit-graph.js';
import { bothStrings, stringsShape } from '../strings/sheet.js';
import type { Strings } from '../strings/table.js';

const MAX_COST = 100;

export type Fields = { distance?: Exact; alignment?: string };

export interface Problem extends Strings, Costs {}

const costSchema = (title: string, description: string): z.ZodDefault<z.ZodInt> =>
  z.int().min(1).max(MAX_COST).default(1).meta({ title, description });

export const costsShape = {
  insertCost: costSchema('Cost of an insertion', 'To insert a letter of y'),
  deleteCost: costSchema('Cost of a deletion', 'To delete a letter of x'),
  substituteCost: costSchema('Cost of a substitution', 'To replace a letter. Some books make it 2'),
};

export function problemOf(x: readonly string[], y: readonly string[], costs: Costs): Problem {
  const start = times(y.length + 1, (index) => integer(index * costs.insertCost));
  return { ...costs, x, y, start };
}

export const problemSchema = z
  .strictObject({ ...stringsShape, ...costsShape })
  .transform(({ x, y, ...costs }) => problemOf(...bothStrings({ x, y }), costs));
