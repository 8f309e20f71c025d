import type { Unit } from '../unit.js';
import { bellmanFord } from './bellman-ford/kind.js';
import { dijkstra } from './dijkstra/kind.js';
import { floydWarshall } from './floyd-warshall/kind.js';

export const shortestPathsUnit: Unit = {
  id: 'shortest-paths',
  title: 'Shortest paths',
  kinds: [dijkstra, bellmanFord, floydWarshall],
};
