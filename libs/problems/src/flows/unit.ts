import type { Unit } from '../unit.js';
import { maxFlow } from './max-flow/kind.js';

export const flowsUnit: Unit = {
  id: 'flows',
  title: 'Flows and matchings',
  kinds: [maxFlow],
};
