import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'not-first-non-greedy': decision('Did not exchange the first non-greedy activity'),
  'not-in-schedule': slip('Took out an activity that is not scheduled'),
  'out-and-in-swapped': slip('Mixed up what goes out and what comes in'),
  'not-earliest-finish': decision('Did not bring in the earliest finish'),
  clash: decision('Brought in an activity that clashes'),
  'earliest-start-first': decision('Always brought in the earliest start'),
  'shortest-first': decision('Always brought in the shortest activity'),
  'ignores-clashes': decision('Always brought in the next finish, clash or not'),
  'touching-as-clash': decision('Took touching activities for a clash'),
  'touching-as-allowed': decision('Allowed touching activities'),
  'changed-size': slip('Changed the size of the schedule'),
  'schedule-mismatch': slip('Wrote a schedule that the exchange does not give'),
  'stopped-early': slip('Stopped with exchanges still to make'),
  'wrong-count': slip('Gave the wrong count'),
};
