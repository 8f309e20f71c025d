import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'not-next': decision('Did not keep to the order of the rule'),
  'other-rule': decision('Ran another rule than the one asked for'),
  'wrong-choice': decision('Took what does not fit, or left what does'),
  'misnamed-row': slipOrGuess('Wrote another name in a row of the run'),
  'wrong-total': slip('Miscalculated a total of the run'),
  'wrong-verdict': decision('Misjudged whether the run was optimal'),
};
