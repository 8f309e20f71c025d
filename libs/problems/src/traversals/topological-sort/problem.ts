import { at, invalidProblem } from '#engine';
import * as z from 'zod';
import { titled } from '../../common/titles.js';
import { alwaysDirectedSchema, tieBreakSchema, unweightedGraphShape } from '../../graphs/schema.js';
import { namesOf, type SearchGraph, searchGraph } from '../graph.js';

export type Row = { vertex?: string; ready?: readonly string[] };
export type Fields = { order?: readonly string[] };
/** The vertices that are placed, in order. */
export type State = readonly number[];

const methodSchema = z.enum(['sources', 'finish-times']);
export type Method = z.infer<typeof methodSchema>;
const METHOD_TITLES = titled('Method', {
  sources: 'Remove sources (Kahn)',
  'finish-times': 'Depth-first search, by falling finish time',
});

/** The options that a generated problem takes over. */
export const settingsShape = {
  method: methodSchema
    .default('sources')
    .describe(
      'The algorithm that the prompt names. With ties in any order, both give every topological order',
    )
    .meta(METHOD_TITLES),
  tieBreak: tieBreakSchema('Vertices that tie'),
};

export const problemSchema = z
  .strictObject({
    ...unweightedGraphShape,
    directed: alwaysDirectedSchema,
    ...settingsShape,
    method: methodSchema
      .optional()
      .describe('The algorithm that the prompt names. Either is right if left out')
      .meta(METHOD_TITLES),
  })
  .transform(({ method, ...given }) => {
    const graph = searchGraph(given);
    const methods: readonly Method[] = method ? [method] : methodSchema.options;
    const isBySearch = method === 'finish-times';
    return { ...graph, methods, isBySearch, ...searchAlphabetically(graph) };
  });
export type Problem = z.infer<typeof problemSchema>;

/** A depth-first search whose clock starts at 1. It refuses a graph with a cycle. */
function searchAlphabetically(graph: SearchGraph): {
  finishOrder: number[];
  finishTimes: number[];
} {
  const [finishOrder, finishTimes] = [[] as number[], [] as number[]];
  let time = 0;
  const visit = (vertex: number, path: readonly number[]): void => {
    if (path.includes(vertex)) {
      const cycle = namesOf(graph, [...path.slice(path.indexOf(vertex)), vertex]).join('→');
      throw invalidProblem('edges', `${cycle} is a cycle, so the graph has no topological order.`);
    }
    if (finishTimes[vertex]) return;
    time++;
    for (const to of at(graph.onward, vertex)) visit(to, [...path, vertex]);
    finishOrder.push(vertex);
    finishTimes[vertex] = ++time;
  };
  for (const vertex of graph.all) visit(vertex, []);
  return { finishOrder, finishTimes };
}
