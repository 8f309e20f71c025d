import type { Unit } from '../unit.js';

export const sortingUnit: Unit = {
  id: 'sorting',
  title: 'Sorting and heaps',
  kinds: [],
};
