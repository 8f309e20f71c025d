import type { Unit } from '../unit.js';

export const traversalsUnit: Unit = {
  id: 'traversals',
  title: 'Graph traversals',
  kinds: [],
};
