import { type Codes, slip } from '#engine';

export const codes: Codes = {
  'out-of-order': slip('Considered an activity out of turn'),
  'earliest-start-first': slip('Ordered by start time'),
  'shortest-first': slip('Ordered by length'),
  'listed-order': slip('Kept the order given'),
  'wrong-activity': slip('Named one activity twice'),
  'touching-as-clash': slip('Took touching activities for a clash'),
  'touching-as-allowed': slip('Allowed touching activities'),
  'took-clashing': slip('Took an activity that overlaps'),
  'skipped-compatible': slip('Turned down an activity that fits'),
  'zero-length-first': slip('Took an activity of zero length too early'),
  'moved-by-rejected': slip('Let a rejected activity move the free time'),
  'free-from-start': slip('Gave a start as the free time'),
  'wrong-free-from': slip('Gave the wrong free time'),
  'only-taken-listed': slip('Listed only the activities taken'),
  'same-answer-throughout': slip('Answered in a fixed pattern'),
  'wrong-count': slip('Gave the wrong count'),
};
