import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'out-of-order': decision('Placed an activity before one that starts earlier'),
  'sorted-by-finish': decision('Went through the activities by finish'),
  'room-busy': decision('Put an activity in a room that was in use'),
  'needless-room': decision('Opened a new room while one was free'),
  'newest-room-only': decision('Tried only the newest room before opening another'),
  'touching-as-clash': decision('Treated touching as a clash'),
  'touching-as-allowed': decision('Treated touching as allowed'),
  'wrong-activity': slipOrGuess('Wrote the wrong activity’s name'),
  'wrong-room-count': slip('Counted the rooms wrongly'),
};
