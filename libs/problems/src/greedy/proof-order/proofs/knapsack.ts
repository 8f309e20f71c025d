import { fallacy, type ShippedProof, step } from '../proof.js';

const LOADS =
  'Each item i has a weight w(i) > 0, and is worth r(i) > 0 for each unit of its weight. A load takes any amount from 0 to w(i) of each item, and weighs at most the capacity W > 0. A load is optimal if none is worth more.';

export const knapsackChoice: ShippedProof = {
  title: 'Fractional knapsack: the greedy choice',
  setting: `${LOADS} g is an item with the highest r, and m is the smaller of w(g) and W.`,
  claim: 'Some optimal load takes the amount m of g.',
  lines: [
    step('best', [], 'Let L be an optimal load.'),
    step('gap', ['best'], 'Let d be m minus the amount of g in L.'),
    step(
      'not-negative',
      ['gap'],
      'd ≥ 0, because a load cannot take more of g than there is, or more than fits.',
    ),
    step(
      'heavy',
      ['best'],
      'L weighs at least m, because otherwise more of g would fit and would make it worth more.',
    ),
    step(
      'enough',
      ['gap', 'heavy'],
      'The items other than g weigh at least d in L, because L weighs at least m and g makes up m − d of that.',
    ),
    step(
      'swap',
      ['not-negative', 'enough'],
      'Let M be L with a weight d of other items taken out, and a weight d of g put in.',
    ),
    step(
      'valid',
      ['swap'],
      'M is a load, because it weighs the same as L and takes m ≤ w(g) of g.',
    ),
    step(
      'lost',
      ['swap'],
      'The weight taken out of L to make M is worth at most d × r(g), because no item is worth more for each unit than g.',
    ),
    step(
      'value',
      ['lost'],
      'M is worth at least as much as L, because it gains d × r(g) and loses at most d × r(g).',
    ),
    step(
      'end',
      ['valid', 'value'],
      'M takes the amount m of g, and is optimal because it is a load worth at least as much as L.',
    ),
    fallacy(
      'strict',
      'M is worth more than L, because g is worth more for each unit than what it replaces.',
      'Another item may have the same r as g, and d may be 0. No load is worth more than an optimal one.',
    ),
    fallacy(
      'full',
      'L weighs exactly W, because a load with room to spare can always be made worth more.',
      'All the items together may weigh less than W.',
    ),
    fallacy(
      'add',
      'Let M be L with a weight d of g put in. M is a load, because m is at most W.',
      'The other items of L are still there, so the weight can go over W.',
    ),
    fallacy(
      'valuable',
      'The whole of g is worth at least as much as the whole of any other item, because g has the highest r.',
      'r is the worth of one unit. A heavy item with a lower r can be worth more in all.',
    ),
    fallacy(
      'no-gap',
      'd = 0, because a load that leaves out some of g that would fit is not optimal.',
      'If another item has the same r as g, an optimal load may take that item in place of g.',
    ),
  ],
};

export const knapsackSubstructure: ShippedProof = {
  title: 'Fractional knapsack: optimal substructure',
  setting: `${LOADS} L is an optimal load, and it takes the amount m of the item g. The smaller problem has all the items except g, and the capacity W − m.`,
  claim: 'L without g is an optimal load for the smaller problem.',
  lines: [
    step('rest', [], 'Let P be L with all of its g taken out.'),
    step(
      'rest-valid',
      ['rest'],
      'P is a load for the smaller problem, because it has none of g and weighs at most W − m.',
    ),
    step(
      'split',
      ['rest'],
      'worth(L) = worth(P) + m × r(g), because L is P together with the amount m of g.',
    ),
    step(
      'suppose',
      ['rest'],
      'Suppose, for a contradiction, that some load Q for the smaller problem has worth(Q) > worth(P).',
    ),
    step('extended', ['suppose'], 'Let M be Q with the amount m of g put in.'),
    step(
      'valid',
      ['extended'],
      'M is a load for the whole problem, because it weighs at most (W − m) + m and takes only m ≤ w(g) of g.',
    ),
    step(
      'sum',
      ['extended'],
      'worth(M) = worth(Q) + m × r(g), because M is Q together with the amount m of g.',
    ),
    step(
      'better',
      ['split', 'sum'],
      'worth(M) > worth(L), because they are worth(Q) and worth(P), each with the same m × r(g) added.',
    ),
    step(
      'contradiction',
      ['valid', 'better'],
      'The load M is worth more than the optimal load L, which is impossible. So no load for the smaller problem is worth more than P.',
    ),
    step(
      'end',
      ['rest-valid', 'contradiction'],
      'P is optimal for the smaller problem: it is a load for that problem, and none is worth more.',
    ),
    fallacy(
      'at-least',
      'Suppose, for a contradiction, that some load Q for the smaller problem has worth(Q) ≥ worth(P).',
      'This leads to no contradiction, because P itself is such a load.',
    ),
    fallacy(
      'whole',
      'Let M be Q with the whole of g put in. M is a load, because Q has none of g.',
      'Q is only known to leave room for the amount m, and the whole of g may weigh more.',
    ),
    fallacy(
      'full',
      'P weighs exactly W − m, because an optimal load always fills the knapsack.',
      'All the items together may weigh less than W.',
    ),
    fallacy(
      'heavier',
      'M weighs more than L, because a load that is worth more must also weigh more.',
      'A load can be worth more at the same weight, or at less, if its items have a higher r.',
    ),
  ],
};
