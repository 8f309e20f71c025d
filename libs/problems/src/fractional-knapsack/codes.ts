import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'not-best-ratio': decision('Passed over the best value per weight'),
  'highest-value-first': decision('Took the most valuable item first'),
  'lightest-first': decision('Took the lightest item first'),
  'lowest-ratio-first': decision('Took the lowest ratio first'),
  'heaviest-first': decision('Took the heaviest item first'),
  'listed-order': decision('Kept the order given'),
  'wrong-name': slip('Wrote the wrong item’s name'),
  'inverted-ratio': slip('Turned the ratio upside down'),
  'wrong-ratio': slip('Miscalculated a ratio'),
  'stopped-before-fraction': decision('Stopped without splitting an item'),
  'skipped-for-whole': decision('Passed over the item to split'),
  'over-capacity': decision('Took more than fits'),
  'fraction-for-weight': slip('Gave the fraction in place of the weight'),
  'wrong-taken': slip('Took the wrong amount'),
  'wrong-capacity': slip('Miscalculated the capacity left'),
  'whole-value-for-part': decision('Counted the whole value for a part'),
  'value-not-accumulated': slip('Gave one row’s value as the running value'),
  'wrong-value': slip('Miscalculated the value'),
  'wrong-best-value': slip('Gave the wrong best value'),
};
