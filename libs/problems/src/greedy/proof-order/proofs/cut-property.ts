import { fallacy, type ShippedProof, step } from '../proof.js';

export const cutProperty: ShippedProof = {
  title: 'Spanning trees: the cut property',
  setting:
    'Each edge h of a connected, undirected graph has a weight w(h). The vertices are split into two sides, neither of them empty. An edge crosses if it has one end on each side. e is a lightest edge that crosses.',
  claim: 'Some minimum spanning tree contains e.',
  lines: [
    step('tree', [], 'Let T be a minimum spanning tree.'),
    step(
      'inside',
      ['tree'],
      'The case that e is in T: then T itself is a minimum spanning tree that contains e.',
    ),
    step('outside', ['tree'], 'The case that e is not in T: we look for another tree.', 'outside'),
    step(
      'cycle',
      ['outside'],
      'Adding e to T closes exactly one cycle C, because T has exactly one path between the ends of e.',
      'outside',
    ),
    step(
      'other',
      ['cycle'],
      'Let f be an edge of C other than e that crosses. There is one, because a cycle that goes to the other side must come back.',
      'outside',
    ),
    step(
      'lighter',
      ['other'],
      'w(e) ≤ w(f), because f crosses and e is a lightest edge that crosses.',
      'outside',
    ),
    step('swap', ['other'], 'Let U be T with e put in and f taken out.', 'outside'),
    step(
      'connected',
      ['swap'],
      'U is connected, because the rest of C still joins the two ends of f.',
      'outside',
    ),
    step(
      'spanning',
      ['connected'],
      'U is a spanning tree, because it is connected and has as many edges as T.',
      'outside',
    ),
    step(
      'weight',
      ['lighter', 'swap'],
      'U weighs no more than T, because it gains w(e), loses w(f), and w(e) ≤ w(f).',
      'outside',
    ),
    step(
      'minimum',
      ['spanning', 'weight'],
      'U contains e, and is a minimum spanning tree because it is a spanning tree that weighs no more than T.',
      'outside',
    ),
    step(
      'end',
      ['inside', 'minimum'],
      'Whether or not e is in T, we have found a minimum spanning tree that contains e.',
    ),
    fallacy(
      'any-edge',
      'Let f be any edge of T that crosses. Putting e in its place gives a spanning tree, because e joins the same two sides.',
      'T may have several edges that cross. Taking out the wrong one leaves a cycle, and cuts the tree in two.',
    ),
    fallacy(
      'strict',
      'w(e) < w(f), because f is another edge that crosses and e is a lightest one.',
      'Several edges that cross can have the same, lightest weight.',
    ),
    fallacy(
      'lightest',
      'e is a lightest edge of C, because it is a lightest edge that crosses.',
      'C can also have edges that do not cross, and those may be lighter than e.',
    ),
    fallacy(
      'one-crossing',
      'T has exactly one edge that crosses, because a second one would close a cycle.',
      'The edges of T within one side need not connect that side. So T can cross many times without a cycle.',
    ),
  ],
};
