import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'zero-borders': decision('Started the table with zeros'),
  'match-charged': decision('Paid for letters that match'),
  'mismatch-free': decision('Paid nothing for letters that differ'),
  'no-diagonal': decision('Never used the diagonal entry'),
  'one-way-missed': decision('Never deleted, or never inserted'),
  'other-substitution-cost': decision('Gave a substitution the cost that other books give it'),
  'costs-swapped': decision('Swapped the costs of inserting and deleting'),
  'smallest-on-match': decision('Copied the smallest neighbour at a match'),
  'wrong-entry': decision('Miscalculated an entry'),
  'wrong-length': slip('Wrote too few or too many entries'),
  'wrong-distance': slip('Gave the wrong distance'),
  'alignment-not-optimal': decision('Gave an alignment that costs too much'),
};
