import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'out-of-order': decision('Considered an activity in the wrong order'),
  'earliest-start-first': decision('Ordered by start time'),
  'shortest-first': decision('Ordered by length'),
  'other-tie-break': decision('Broke a tie otherwise than the problem states'),
  'listed-order': decision('Kept the order given'),
  'wrong-activity': slipOrGuess('Wrote the wrong name in a row'),
  'touching-as-clash': decision('Took touching activities for a clash'),
  'touching-as-allowed': decision('Allowed touching activities'),
  'took-clashing': decision('Took an activity that overlaps'),
  'skipped-compatible': decision('Turned down an activity that fits'),
  'zero-length-first': decision('Took an activity of zero length too early'),
  'moved-by-rejected': slip('Let a rejected activity move the free time'),
  'free-from-start': slipOrGuess('Gave a start as the free time'),
  'wrong-free-from': slipOrGuess('Gave the wrong free time'),
  'only-taken-listed': slip('Listed only the activities taken'),
  'same-answer-throughout': decision('Answered in a fixed pattern'),
  'wrong-chosen': slip('Listed the wrong activities as chosen'),
  'wrong-count': slip('Gave the wrong count'),
};
