import { type Codes, slip } from '#engine';

export const codes: Codes = {
  'not-first-non-greedy': slip('Did not exchange the first non-greedy activity'),
  'not-in-schedule': slip('Took out an activity that is not scheduled'),
  'out-and-in-swapped': slip('Mixed up what goes out and what comes in'),
  'not-earliest-finish': slip('Did not bring in the earliest finish'),
  clash: slip('Brought in an activity that clashes'),
  'changed-size': slip('Changed the size of the schedule'),
  'schedule-mismatch': slip('Wrote a schedule that the exchange does not give'),
  'stopped-early': slip('Stopped with exchanges still to make'),
  'wrong-count': slip('Gave the wrong count'),
};
