import type { Unit } from '../unit.js';
import { buildHeap } from './build-heap/kind.js';
import { mergesort } from './mergesort/kind.js';
import { partition } from './partition/kind.js';

export const sortingUnit: Unit = {
  id: 'sorting',
  title: 'Sorting and heaps',
  kinds: [partition, mergesort, buildHeap],
};
