import { type Codes, slip } from '#engine';

export const codes: Codes = {
  'not-minima': slip('Removed weights that are not the smallest'),
  'heap-order': slip('Broke the heap order'),
  'sum-not-sifted': slip('Did not sift the sum into place'),
  'sift-stopped-early': slip('Stopped sifting down too early'),
  'larger-child': slip('Sifted down to the larger child'),
  'sorted-list': slip('Wrote a sorted list in place of the heap'),
  'unreachable-heap': slip('Wrote a heap that the operations cannot leave'),
  'wrong-sum': slip('Added the merged weights wrongly'),
  'lost-weight': slip('Lost a weight'),
  'miscopied-weight': slip('Miscopied a weight'),
  'extra-weight': slip('Kept a weight that should be gone'),
  'wrong-count': slip('Gave the wrong count'),
};
