import { type Codes, slip } from '#engine';

export const codes: Codes = {
  'wrong-depth': slip('Miscounted a depth'),
  'depth-from-one': slip('Counted depths from 1'),
  'depth-one-short': slip('Counted every depth one short'),
  'wrong-product': slip('Multiplied weight and depth wrongly'),
  'root-weight-as-cost': slip('Gave the sum of the weights as the cost'),
  'average-not-total': slip('Gave an average in place of the total'),
  'unweighted-cost': slip('Added up lengths without the weights'),
  'wrong-cost': slip('Miscalculated the cost'),
  'not-optimal': slip('Took a code or tree for optimal that is not'),
  'is-optimal': slip('Called an optimal tree not optimal'),
};
