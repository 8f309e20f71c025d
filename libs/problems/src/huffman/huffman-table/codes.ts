import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'not-smallest': decision('Merged a weight that is not among the smallest'),
  'always-merges-last-sum': decision('Always merged the newest sum'),
  'largest-first': decision('Always merged the largest weights'),
  'listed-order': decision('Merged in the order given'),
  'sum-goes-last': decision('Put each sum at the end of the list'),
  'wrong-merge-size': decision('Merged too many or too few weights'),
  'wrong-sum': slip('Added the merged weights wrongly'),
  'lost-weight': slip('Lost a weight'),
  'miscopied-weight': slip('Miscopied a weight'),
  'extra-weight': slip('Kept a weight that should be gone'),
  'wrong-total': slip('Added to the running total wrongly'),
  'total-not-accumulated': slip('Gave one merge’s sum as the running total'),
  'no-padding': decision('Left out the dummy weights'),
  'wrong-dummies': slip('Used the wrong number of dummies'),
};
