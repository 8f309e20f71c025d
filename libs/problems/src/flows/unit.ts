import type { Unit } from '../unit.js';

export const flowsUnit: Unit = {
  id: 'flows',
  title: 'Flows and matchings',
  kinds: [],
};
