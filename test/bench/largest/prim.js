import { largest as graphs } from './kruskal.js';

const kind = 'prim';

/** The largest graphs for Kruskal's algorithm, with the lists of keys and parents. */
export const largest = () =>
  graphs()
    .filter(({ problem }) => !problem.rows || problem.positions)
    .map(({ name, problem: { edges, components, tieBreak } }) => ({
      name: name.replace('components', 'keys and parents'),
      problem: { kind, edges, tieBreak, keys: !name.includes('generated'), parents: components },
    }));
