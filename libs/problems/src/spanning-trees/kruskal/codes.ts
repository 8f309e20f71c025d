import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'out-of-order': decision('Considered an edge too early'),
  'tie-order': decision('Broke a tie out of alphabetical order'),
  'closes-cycle': decision('Took an edge that closes a cycle'),
  'refused-safe-edge': decision('Turned down an edge that closes no cycle'),
  'both-ends-touched': decision('Turned down edges because both ends had an edge'),
  'missed-long-cycle': decision('Noticed only cycles of three edges'),
  'keeps-tree-connected': decision('Grew one connected tree'),
  'wrong-edge': slipOrGuess('Wrote the wrong edge’s name'),
  'wrong-components': slip('Listed the components wrongly'),
  'wrong-total': slip('Added to the running total wrongly'),
  'added-refused-edge': slip('Added the weight of an edge that was turned down'),
};
