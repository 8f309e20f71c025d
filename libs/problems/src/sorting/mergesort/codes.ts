import { type Codes, decision, slip } from '#engine';
import { arrayCodes } from '../arrays/trace.js';

export const codes: Codes = {
  'joined-runs': decision('Joined two runs without merging them'),
  'alternated-sides': decision('Took from the two runs in turn'),
  'wrong-merge': decision('Took the larger of two front entries'),
  'wrong-runs': decision('Merged other runs than those of the level'),
  'lost-tail': decision('Lost what was left of a run'),
  'other-method': decision('Mixed up top-down and bottom-up'),
  'other-split': decision('Gave the extra entry to the other half'),
  'wrong-count': slip('Counted the comparisons wrongly'),
  ...arrayCodes,
};
