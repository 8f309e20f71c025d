import type { Unit } from '../unit.js';
import { kruskal } from './kruskal/kind.js';
import { prim } from './prim/kind.js';

export const spanningTreesUnit: Unit = {
  id: 'spanning-trees',
  title: 'Spanning trees',
  kinds: [kruskal, prim],
};
