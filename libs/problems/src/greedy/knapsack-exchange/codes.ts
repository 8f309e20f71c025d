import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'not-in-load': decision('Took out an item that is not loaded'),
  'already-all-in': decision('Put in an item that is all in already'),
  'equal-ratios': decision('Exchanged items of equal ratio'),
  'compared-values': decision('Compared values in place of ratios'),
  'lower-ratio-in': decision('Put in an item of a lower ratio'),
  'lighter-in': decision('Always put in the lighter item'),
  'out-and-in-swapped': slip('Mixed up what goes out and what comes in'),
  'wrong-name': slip('Wrote the wrong item’s name'),
  'amount-too-small': slipOrGuess('Exchanged less than was possible'),
  'more-than-loaded': slipOrGuess('Took out more than is loaded'),
  'more-than-outside': slipOrGuess('Put in more than is left outside'),
  'whole-weights': decision('Always exchanged the whole weight of the lighter item'),
  'loss-ignored': slip('Left the loss out of the gain'),
  'gain-per-unit': slip('Gave the gain per unit of weight'),
  'whole-values': slip('Worked out the gain from whole items'),
  'wrong-gain': slip('Miscalculated the gain'),
  'value-not-accumulated': slip('Gave one row’s value as the running value'),
  'wrong-value': slip('Miscalculated the value'),
  'stopped-early': slip('Stopped with exchanges still to make'),
  'wrong-best-value': slip('Gave the wrong best value'),
};
