import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'out-of-order': decision('Considered a job before a more profitable one'),
  'sorted-by-deadline': decision('Went through the jobs by deadline'),
  'not-latest-slot': decision('Used an earlier slot than the latest free one'),
  'earliest-free-slot': decision('Gave each job the earliest free slot'),
  'slot-taken': decision('Put a job in a slot that was taken'),
  'past-deadline': decision('Put a job in a slot after its deadline'),
  'refused-with-free-slot': decision('Left a job out although a slot was free'),
  'own-slot-only': decision('Left jobs out when the slot of their deadline was taken'),
  'wrong-job': slipOrGuess('Wrote the wrong job’s name'),
  'wrong-profit': slip('Added to the profit wrongly'),
  'added-refused-job': slip('Added the profit of a job that was left out'),
};
