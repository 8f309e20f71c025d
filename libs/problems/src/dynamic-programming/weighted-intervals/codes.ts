import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'previous-for-p': decision('Took p(j) to be j − 1'),
  'other-touching': decision('Used the other rule for activities that touch'),
  'counted-from-zero': decision('Numbered the activities from 0'),
  'wrong-p': decision('Found the wrong p(j)'),
  'value-for-opt': decision('Added the value of activity p(j) in place of its OPT'),
  'always-takes': decision('Took every activity without comparing'),
  'wrong-opt': decision('Miscalculated OPT(j)'),
  'wrong-value': slip('Gave the wrong total value'),
  'chosen-clash': decision('Chose activities that clash'),
  'chosen-not-optimal': decision('Chose activities that another set beats'),
};
