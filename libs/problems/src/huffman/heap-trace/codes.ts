import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'not-minima': decision('Removed weights that are not the smallest'),
  'heap-order': decision('Broke the heap order'),
  'sum-not-sifted': decision('Did not sift the sum into place'),
  'sift-stopped-early': decision('Stopped sifting down too early'),
  'larger-child': decision('Sifted down to the larger child'),
  'left-child': decision('Always sifted down to the left child'),
  'sorted-list': decision('Wrote a sorted list in place of the heap'),
  'heap-rebuilt': decision('Built the heap again after each merge'),
  'children-moved-up': decision('Filled the root by moving children up'),
  'unreachable-heap': decision('Wrote a heap that the operations cannot leave'),
  'wrong-sum': slip('Added the merged weights wrongly'),
  'lost-weight': slip('Lost a weight'),
  'miscopied-weight': slip('Miscopied a weight'),
  'extra-weight': slip('Kept a weight that should be gone'),
  'wrong-count': slip('Gave the wrong count'),
};
