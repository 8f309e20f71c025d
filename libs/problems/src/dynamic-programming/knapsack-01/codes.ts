import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'item-used-twice': decision('Used an item twice'),
  'always-takes': decision('Took the item wherever it fits'),
  'room-left-unused': decision('Ignored the room left beside the item'),
  'exact-fit-missed': decision('Left an item out where it fits exactly'),
  'zero-if-too-heavy': decision('Wrote 0 where the item does not fit'),
  'greedy-entries': decision('Filled in the table by greedy'),
  'most-valuable-first': decision('Filled in the table with the most valuable items first'),
  'wrong-entry': decision('Miscalculated an entry'),
  'wrong-length': slip('Wrote too few or too many entries'),
  'wrong-value': slip('Miscalculated the value'),
  'chosen-too-heavy': decision('Chose items that do not fit'),
  'chosen-not-optimal': decision('Chose items that another set beats'),
  'greedy-stopped-early': decision('Stopped greedy at the first item too heavy'),
  'fractional-value': decision('Gave the fractional knapsack’s value'),
  'wrong-greedy-value': slip('Miscalculated greedy’s value'),
};
