import { type Codes, decision, slipOrGuess } from '#engine';
import { relaxingCodes } from '../../graphs/relaxing.js';

export const codes: Codes = {
  'not-nearest': decision('Settled a vertex while a nearer one was waiting'),
  'tie-order': decision('Broke a tie out of alphabetical order'),
  'walks-on': decision('Walked on from the last vertex'),
  'edge-weight-only': decision('Wrote the weight of the edge in place of the sum'),
  'final-distances': decision('Wrote the final distances in every row'),
  'against-direction': decision('Followed an edge against its direction'),
  'wrong-vertex': slipOrGuess('Wrote the wrong vertex’s name'),
  ...relaxingCodes('distance'),
};
