import type { Kind } from '#engine';
import { dynamicProgrammingUnit } from './dynamic-programming/unit.js';
import { flowsUnit } from './flows/unit.js';
import { greedyUnit } from './greedy/unit.js';
import { huffmanUnit } from './huffman/unit.js';
import { shortestPathsUnit } from './shortest-paths/unit.js';
import { sortingUnit } from './sorting/unit.js';
import { spanningTreesUnit } from './spanning-trees/unit.js';
import { traversalsUnit } from './traversals/unit.js';
import type { Unit } from './unit.js';

export const units: readonly Unit[] = [
  huffmanUnit,
  greedyUnit,
  traversalsUnit,
  spanningTreesUnit,
  shortestPathsUnit,
  dynamicProgrammingUnit,
  flowsUnit,
  sortingUnit,
];

export const kinds: readonly Kind[] = units.flatMap((unit) => unit.kinds);
