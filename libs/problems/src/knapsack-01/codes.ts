import { type Codes, slip } from '#engine';

export const codes: Codes = {
  'item-used-twice': slip('Used an item twice'),
  'always-takes': slip('Took the item wherever it fits'),
  'room-left-unused': slip('Ignored the room left beside the item'),
  'wrong-entry': slip('Miscalculated an entry'),
  'wrong-length': slip('Wrote too few or too many entries'),
  'wrong-value': slip('Miscalculated the value'),
  'chosen-too-heavy': slip('Chose items that do not fit'),
  'chosen-not-optimal': slip('Chose items that another set beats'),
  'greedy-stopped-early': slip('Stopped greedy at the first item too heavy'),
  'fractional-value': slip('Gave the fractional knapsack’s value'),
  'wrong-greedy-value': slip('Miscalculated greedy’s value'),
};
