import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'wrong-dimensions': decision('Multiplied the wrong three dimensions'),
  'part-left-out': decision('Left out the cost of one part'),
  'end-splits-only': decision('Tried only the splits at the two ends'),
  'left-to-right': decision('Always multiplied from left to right'),
  'smallest-dimension': decision('Always split at the smallest dimension'),
  'not-cheapest': decision('Took a split that is not the cheapest'),
  'wrong-entry': decision('Miscalculated an entry'),
  'wrong-split': decision('Wrote a split that does not give the entry'),
  'wrong-length': slip('Wrote too few or too many entries'),
  'wrong-cost': slip('Gave a cost that is not the last entry'),
  'bracketing-not-optimal': decision('Gave a bracketing that another beats'),
};
