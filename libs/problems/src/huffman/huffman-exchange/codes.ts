import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'not-lightest': decision('Moved a symbol that is not among the lightest'),
  'not-deepest': decision('Did not move a symbol to the deepest level'),
  'not-siblings': decision('Did not make the lightest symbols siblings'),
  'raises-cost': decision('Made a swap that raises the cost'),
  'heaviest-down': decision('Moved the heaviest symbols down'),
  'lightest-with-heaviest': decision('Swapped the lightest symbols with the heaviest'),
  'not-a-swap': slip('Did not name a pair to swap'),
  'wrong-sign': slip('Gave the saving the wrong sign'),
  'depth-forgotten': slip('Left the depths out of the saving'),
  'wrong-saving': slip('Miscalculated the saving'),
  'saving-added': slip('Added the saving to the cost'),
  'cost-not-accumulated': slip('Took each saving off the starting cost'),
  'wrong-cost': slip('Miscalculated the cost'),
  'wrong-contraction': slip('Miscalculated the cost after contracting'),
};
