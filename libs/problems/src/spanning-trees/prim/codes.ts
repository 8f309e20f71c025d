import { type Codes, decision, slip, slipOrGuess } from '#engine';
import { relaxingCodes } from '../../graphs/relaxing.js';

export const codes: Codes = {
  'not-lightest': decision('Took an edge while a better one left the tree'),
  'tie-order': decision('Broke a tie out of alphabetical order'),
  'closes-cycle': decision('Took an edge that closes a cycle'),
  'away-from-tree': decision('Took an edge that does not touch the tree'),
  'sums-paths': decision('Added up paths, as in Dijkstra’s algorithm'),
  'last-vertex-only': decision('Looked only at the edges of the last vertex'),
  'wrong-edge': slipOrGuess('Wrote the wrong edge’s name'),
  'wrong-total': slip('Added to the running total wrongly'),
  ...relaxingCodes('key'),
};
