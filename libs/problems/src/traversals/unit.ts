import type { Unit } from '../unit.js';
import { bfs } from './bfs/kind.js';
import { dfs } from './dfs/kind.js';
import { topologicalSort } from './topological-sort/kind.js';

export const traversalsUnit: Unit = {
  id: 'traversals',
  title: 'Graph traversals',
  kinds: [bfs, dfs, topologicalSort],
};
