import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'too-early': decision('Placed a vertex before one that has an edge to it'),
  'tie-order': decision('Broke a tie out of alphabetical order'),
  'not-reversed': decision('Wrote the order of finishing without reversing it'),
  'one-predecessor': decision('Placed vertices after only one of their predecessors'),
  'in-degree-order': decision('Sorted the vertices by their number of incoming edges'),
  'other-method': decision('Gave the order of the other method'),
  'wrong-ready': slipOrGuess('Listed the wrong vertices as ready'),
  'wrong-order': slip('Gave the vertices in a wrong order'),
  'wrong-length': slip('Wrote too few or too many entries'),
};
