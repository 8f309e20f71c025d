import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'out-of-order': decision('Ran a job before one with an earlier deadline'),
  'shortest-first': decision('Ran the shortest job first'),
  'least-slack-first': decision('Ran the job with the least slack first'),
  'listed-order': decision('Ran the jobs in the order given'),
  'wrong-job': slipOrGuess('Wrote the wrong job’s name'),
  'wrong-finish': slip('Worked out a finish wrongly'),
  'wrong-lateness': slip('Worked out a lateness wrongly'),
  'negative-lateness': slip('Gave an early job a negative lateness'),
  'lateness-cut-at-zero': slip('Gave an early job a lateness of 0'),
  'lateness-reversed': slip('Subtracted the finish from the deadline'),
  'sum-for-maximum': decision('Added the latenesses up instead of taking the largest'),
  'wrong-maximum': slip('Gave the wrong maximum lateness'),
};
