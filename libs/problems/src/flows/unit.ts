import type { Unit } from '../unit.js';
import { maxFlow } from './max-flow/kind.js';
import { stableMatching } from './stable-matching/kind.js';

export const flowsUnit: Unit = {
  id: 'flows',
  title: 'Flows and matchings',
  kinds: [maxFlow, stableMatching],
};
