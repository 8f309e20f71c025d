import { SHIPPED_PROOFS } from './greedy/proof-order/proofs/index.js';

export interface ReadyMadeSet {
  id: string;
  title: string;
  problems: { kind: string; options: Record<string, unknown>; points: number }[];
}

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
];
