import { SHIPPED_PROOFS } from './greedy/proof-order/proofs/index.js';
import { units } from './kinds.js';
import type { Unit } from './unit.js';

export interface ReadyMadeSet {
  id: string;
  title: string;
  problems: { kind: string; options: Record<string, unknown>; points: number }[];
}

const SET_POINTS = 100;

/** A unit's set has each of its kinds with the usual options, and then once more with each of these. */
const FURTHER_OPTIONS: Record<string, Record<string, unknown>[]> = {
  kruskal: [{ maximum: true }],
  partition: [{ scheme: 'hoare' }],
  prim: [{ keys: true }],
  dijkstra: [{ directed: true, parents: true }],
};

function setOf({ id, title, kinds }: Unit): ReadyMadeSet {
  const problems = kinds.flatMap(({ id: kind }) =>
    [{}, ...(FURTHER_OPTIONS[kind] ?? [])].map((options) => ({ kind, options })),
  );
  // Whole points that add up: 100 over 3 problems is 33, 33 and 34.
  const pointsAt = (index: number): number => Math.floor((SET_POINTS + index) / problems.length);
  return {
    id,
    title,
    problems: problems.map((one, index) => ({ ...one, points: pointsAt(index) })),
  };
}

/** One set for each unit, in the order of a term. */
export const readyMadeCourse: readonly ReadyMadeSet[] = units.map(setOf);

export const readyMadeSets: readonly ReadyMadeSet[] = [
  {
    id: 'greedy-algorithms',
    title: 'Greedy algorithms',
    problems: [
      { kind: 'huffman-table', options: { story: 'document', layout: 'merge' }, points: 8 },
      { kind: 'huffman-table', options: { story: 'sorted-runs', k: 3 }, points: 6 },
      { kind: 'huffman-code', options: {}, points: 8 },
      { kind: 'tree-cost', options: {}, points: 5 },
      { kind: 'prefix-decode', options: {}, points: 5 },
      { kind: 'heap-trace', options: {}, points: 8 },
      { kind: 'huffman-exchange', options: {}, points: 8 },
      { kind: 'activity-selection', options: {}, points: 8 },
      { kind: 'activity-exchange', options: {}, points: 8 },
      { kind: 'counterexample', options: { heuristic: 'shortest-first' }, points: 6 },
      { kind: 'fractional-knapsack', options: {}, points: 8 },
      { kind: 'knapsack-exchange', options: {}, points: 8 },
      { kind: 'knapsack-01', options: {}, points: 8 },
      { kind: 'counterexample', options: { heuristic: 'best-ratio' }, points: 6 },
    ],
  },
  {
    id: 'greedy-proofs',
    title: 'Proofs of greedy algorithms',
    problems: Object.keys(SHIPPED_PROOFS).map((proof) => ({
      kind: 'proof-order',
      options: { proof },
      points: 10,
    })),
  },
  {
    id: 'spanning-trees-and-shortest-paths',
    title: 'Spanning trees and shortest paths',
    problems: [
      { kind: 'kruskal', options: {}, points: 20 },
      { kind: 'prim', options: {}, points: 15 },
      { kind: 'prim', options: { keys: true }, points: 20 },
      { kind: 'dijkstra', options: {}, points: 20 },
      { kind: 'dijkstra', options: { directed: true, parents: true }, points: 25 },
    ],
  },
  {
    id: 'scheduling-and-caching',
    title: 'Scheduling and caching',
    problems: [
      { kind: 'interval-partitioning', options: {}, points: 20 },
      { kind: 'job-sequencing', options: {}, points: 20 },
      { kind: 'minimum-lateness', options: {}, points: 20 },
      { kind: 'lateness-exchange', options: {}, points: 20 },
      { kind: 'caching', options: {}, points: 20 },
    ],
  },
  ...readyMadeCourse,
];
