import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'not-adjacent': decision('Swapped jobs that are not next to each other'),
  'not-an-inversion': decision('Swapped jobs that were in order of deadline'),
  'equal-deadlines': decision('Swapped jobs with equal deadlines'),
  'sorted-by-length': decision('Swapped jobs into order of length'),
  'stopped-early': decision('Stopped with an inversion left'),
  'wrong-pair': slipOrGuess('Named other jobs than the two that changed places'),
  'wrong-order': slipOrGuess('Copied the order wrongly'),
  'sum-for-maximum': slip('Added the latenesses up instead of taking the largest'),
  'wrong-maximum': slip('Worked out the maximum lateness wrongly'),
};
