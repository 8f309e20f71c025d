import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'wrong-depth': decision('Miscounted a depth'),
  'depth-from-one': decision('Counted depths from 1'),
  'depth-one-short': decision('Counted every depth one short'),
  'wrong-product': slip('Multiplied weight and depth wrongly'),
  'root-weight-as-cost': slip('Gave the sum of the weights as the cost'),
  'average-not-total': slip('Gave an average in place of the total'),
  'unweighted-cost': slip('Added up lengths without the weights'),
  'wrong-cost': slip('Miscalculated the cost'),
  'not-optimal': decision('Took a code or tree for optimal that is not'),
  'is-optimal': decision('Called an optimal tree not optimal'),
};
