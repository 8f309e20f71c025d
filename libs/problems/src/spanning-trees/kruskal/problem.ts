import type { Exact } from '#engine';
import * as z from 'zod';
import { titled } from '../../common/titles.js';
import {
  checkConnected,
  graphShape,
  tieBreakSchema,
  undirectedGraph,
} from '../../graphs/schema.js';

export type Row = { edge?: string; take?: boolean; components?: readonly string[]; total?: Exact };
export type Fields = Record<never, never>;

/** What a problem and the options that generate it have in common. */
export const settingsShape = {
  rows: z
    .enum(['considered', 'taken'])
    .default('considered')
    .describe('A row for each edge that is considered, or only for those that are taken')
    .meta(titled('A row for', { considered: 'Each edge considered', taken: 'Each edge taken' })),
  tieBreak: tieBreakSchema('Equal edges'),
  components: z
    .boolean()
    .default(false)
    .describe('Each row also lists which vertices are connected after it'),
  maximum: z.boolean().default(false).describe('Find a spanning tree of the greatest weight'),
};

export const problemSchema = z
  .strictObject({ ...graphShape, ...settingsShape })
  .transform(({ rows, tieBreak, components, maximum, ...given }) => {
    const graph = undirectedGraph(given);
    checkConnected(graph);
    const columns: (keyof Row)[] = ['edge'];
    if (rows === 'considered') columns.push('take');
    if (components) columns.push('components');
    columns.push('total');
    return { ...graph, columns, tieBreak, maximum, isTakenOnly: rows === 'taken' };
  });
export type Problem = z.infer<typeof problemSchema>;
