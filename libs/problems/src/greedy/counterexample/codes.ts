import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'does-not-lose': decision('Gave an instance on which the rule is optimal'),
  'loses-only-on-ties': decision('Gave an instance that depends on a tie-break'),
  'invalid-instance': slip('Gave an instance that is not valid'),
  'wrong-size': slip('Gave an instance of the wrong size'),
  'out-of-range': slip('Did not keep to the range of numbers'),
  'wrong-greedy': decision('Ran the rule wrongly'),
  'wrong-optimal': slip('Gave the wrong optimum'),
  'loss-not-shown': decision('Gave an instance without either of its results'),
};
