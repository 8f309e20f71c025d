import type { Unit } from '../unit.js';
import { dijkstra } from './dijkstra/kind.js';

export const shortestPathsUnit: Unit = {
  id: 'shortest-paths',
  title: 'Shortest paths',
  kinds: [dijkstra],
};
