import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'greedy-entries': decision('Took the largest coin for each amount'),
  'coin-not-counted': decision('Did not add 1 for the coin'),
  'each-coin-once': decision('Used each coin at most once'),
  'wrong-entry': decision('Miscalculated an entry'),
  'wrong-count': slip('Gave the wrong number of coins'),
  'wrong-sum': decision('Chose coins that do not make the amount'),
  'too-many-coins': decision('Chose more coins than needed'),
  'wrong-greedy-count': slip('Miscalculated what largest-first gets'),
};
