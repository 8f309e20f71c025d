import { type Codes, decision, slip, slipOrGuess } from '#engine';
import { distanceCodes } from '../distance-table.js';

export const codes: Codes = {
  ...distanceCodes,
  'frozen-vertex': decision('Kept the first distance that a vertex got'),
  'edge-weight-only': decision('Wrote the weight of the edge in place of the sum'),
  'used-previous-row': decision('Used only the row above, where distances change in place'),
  'updated-in-place': decision('Used a distance of the same pass, where only the row above counts'),
  'stopped-early': slip('Stopped while a pass would still change a distance'),
  'parent-not-updated': slipOrGuess('Changed a distance but not its parent'),
  'wrong-parent': decision('Wrote the wrong parent'),
  'wrong-cycle-answer': decision('Misjudged whether there is a negative cycle'),
};
