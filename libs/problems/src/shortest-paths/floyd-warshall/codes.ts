import { type Codes, decision, slipOrGuess } from '#engine';
import { distanceCodes } from '../distance-table.js';

export const codes: Codes = {
  ...distanceCodes,
  'changed-row-k': decision('Changed row k or column k'),
  'first-matrix': decision('Added entries of the first matrix at every step'),
  'earlier-steps-lost': decision('Worked out every matrix from the first'),
  transposed: decision('Swapped rows and columns'),
  'never-changed': decision('Only copied the first matrix'),
  'middle-vertex': decision('Wrote k in place of the predecessor'),
  'next-vertex': decision('Wrote the next vertex in place of the predecessor'),
  'predecessor-not-updated': slipOrGuess('Changed a distance but not its predecessor'),
  'wrong-predecessor': decision('Wrote the wrong predecessor'),
};
