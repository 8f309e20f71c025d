import { fallacy, type ShippedProof, step } from '../proof.js';

const TREES =
  'There are at least two symbols, and each symbol s has a weight w(s) > 0. A code tree is a binary tree whose leaves are the symbols. Its cost is the sum of weight × depth over its leaves.';

export const huffmanSiblings: ShippedProof = {
  title: 'Huffman: two lightest symbols are siblings',
  setting: `${TREES} x is a lightest symbol, and y is a lightest of the others.`,
  claim: 'In some optimal code tree, x and y are siblings.',
  lines: [
    step('tree', [], 'Let T be an optimal code tree.'),
    step(
      'full',
      [],
      'No optimal code tree has a node with only one child, since removing that node would lower the cost.',
    ),
    step('deepest', ['tree'], 'Let p be a deepest leaf of T.'),
    step('first-swap', ['deepest'], 'Let U be T with x and p swapped. If p is x, nothing changes.'),
    step(
      'first-cost',
      ['first-swap'],
      'U is optimal: cost(U) ≤ cost(T), because w(x) ≤ w(p) and x is no deeper than p in T.',
    ),
    step(
      'x-deepest',
      ['first-swap'],
      'x is a deepest leaf of U, because it has the place that p has in T.',
    ),
    step(
      'sibling',
      ['full', 'first-cost', 'x-deepest'],
      'In U, x has a sibling q, since an optimal tree has no only child. q is a leaf, since no leaf of U is deeper than x.',
    ),
    step('lighter', ['sibling'], 'w(y) ≤ w(q), because q is a symbol other than x.'),
    step(
      'second-swap',
      ['sibling'],
      'Let V be U with y and q swapped. If q is y, nothing changes.',
    ),
    step(
      'second-cost',
      ['lighter', 'second-swap'],
      'cost(V) ≤ cost(U), because w(y) ≤ w(q) and y is no deeper than q in U.',
    ),
    step(
      'end',
      ['second-cost'],
      'x and y are siblings in V, and V is optimal because it costs no more than U.',
    ),
    fallacy(
      'strict',
      'cost(V) < cost(U), because the swap moves a lighter symbol down and a heavier symbol up.',
      'The cost need not fall. The two symbols may have equal weights or equal depths, or be the same symbol.',
    ),
    fallacy(
      'already',
      'x and y are siblings in T, because otherwise a swap would make T cheaper.',
      'A swap may leave the cost as it is. With four equal weights, any two symbols can be siblings in an optimal tree.',
    ),
    fallacy(
      'level',
      'Let q be any other leaf of U that is as deep as x. q is the sibling of x, since they are on one level.',
      'Two leaves on one level can have different parents.',
    ),
    fallacy(
      'wrong-lighter',
      'w(y) ≤ w(p), because p is a deepest leaf and y is one of the two lightest symbols.',
      'p may be x itself, and x may be lighter than y.',
    ),
    fallacy(
      'all-optimal',
      'U is optimal, because swapping two leaves keeps the shape of a tree and so keeps its cost.',
      'The cost depends on which weight is at which depth, and not only on the shape.',
    ),
  ],
};

export const huffmanContraction: ShippedProof = {
  title: 'Huffman: contracting two siblings lowers the cost by their sum',
  setting: `${TREES} T is a code tree in which x and y are sibling leaves. U is T with x and y removed, and with their parent made a leaf z of weight w(x) + w(y).`,
  claim: 'cost(U) = cost(T) − (w(x) + w(y)).',
  lines: [
    step('depth', [], 'Let d be the depth of z in U.'),
    step('rest', [], 'Let R be what the leaves other than x and y add to cost(T).'),
    step(
      'unmoved',
      [],
      'Every leaf of U other than z has the same depth in U as in T, because its path from the root is unchanged.',
    ),
    step(
      'children',
      ['depth'],
      'x and y have depth d + 1 in T, because they are the children of the node that became z.',
    ),
    step(
      'cost-before',
      ['rest', 'children'],
      'cost(T) = R + (w(x) + w(y)) × (d + 1), by adding what x and y cost to what the other leaves cost.',
    ),
    step(
      'rest-after',
      ['rest', 'unmoved'],
      'The leaves other than z add R to cost(U), because their weights and depths are the same as in T.',
    ),
    step(
      'new-leaf',
      ['depth'],
      'z adds (w(x) + w(y)) × d to cost(U), which is its weight times its depth.',
    ),
    step(
      'cost-after',
      ['rest-after', 'new-leaf'],
      'cost(U) = R + (w(x) + w(y)) × d, by adding what z costs to what the other leaves cost.',
    ),
    step(
      'end',
      ['cost-before', 'cost-after'],
      'cost(T) − cost(U) = w(x) + w(y), because R cancels when one cost is subtracted from the other.',
    ),
    fallacy(
      'same-depth',
      'x and y have depth d in T, because z takes their place in the tree.',
      'z takes the place of their parent, and not their own place.',
    ),
    fallacy(
      'all-rise',
      'Every leaf of U other than z is one level higher in U than in T, because U has lost a level.',
      'Only x and y are removed. Look at the path from the root to any other leaf.',
    ),
    fallacy(
      'free-leaf',
      'cost(U) = R, because x and y are gone and the other leaves stay where they are.',
      'U has a leaf that T does not have, and that leaf has a cost too.',
    ),
    fallacy(
      'mean',
      'z adds (w(x) + w(y)) × d / 2 to cost(U), because one leaf stands for two.',
      'z has the whole weight of x and y, and not their average.',
    ),
  ],
};

export const huffmanOptimal: ShippedProof = {
  title: 'Huffman: the tree is optimal, by induction',
  setting: `${TREES} Huffman's algorithm merges two lightest symbols into one that has the sum of their weights, and repeats. Sibling lemma: any two lightest symbols are siblings in some optimal tree. Contraction lemma: contracting two sibling leaves into one leaf with the sum of their weights lowers the cost by that sum.`,
  claim: "For any n ≥ 2 symbols, Huffman's algorithm builds an optimal code tree.",
  lines: [
    step('induction', [], 'We use induction on the number n of symbols.'),
    step(
      'base',
      ['induction'],
      'Base case, n = 2: the algorithm puts both symbols at depth 1, and no code tree can put them higher.',
    ),
    step(
      'assume',
      ['induction'],
      'Inductive step, n > 2: assume that the algorithm builds an optimal tree for any n − 1 symbols.',
      'step',
    ),
    step(
      'built',
      ['assume'],
      "Let H be the algorithm's tree for the n symbols. Let x and y be the two lightest symbols that it merges first.",
      'step',
    ),
    step(
      'smaller',
      ['built'],
      'Let G be H with x and y contracted. G is the tree that the algorithm builds for the n − 1 symbols left after its first merge.',
      'step',
    ),
    step(
      'smaller-optimal',
      ['smaller'],
      'G is optimal for its n − 1 symbols, by the inductive assumption.',
      'step',
    ),
    step(
      'best',
      ['built'],
      'Let T be an optimal tree for the n symbols in which x and y are siblings. The sibling lemma says that there is one.',
      'step',
    ),
    step('best-smaller', ['best'], 'Let U be T with x and y contracted.', 'step'),
    step(
      'compare',
      ['smaller-optimal', 'best-smaller'],
      'cost(G) ≤ cost(U), because G is optimal and U is a code tree for the same weights.',
      'step',
    ),
    step(
      'lift',
      ['smaller', 'best-smaller'],
      'cost(H) − cost(G) = cost(T) − cost(U), because both are w(x) + w(y) by the contraction lemma.',
      'step',
    ),
    step(
      'step-end',
      ['compare', 'lift'],
      'H is optimal: cost(H) ≤ cost(T), by adding the same difference to both sides of cost(G) ≤ cost(U).',
      'step',
    ),
    step(
      'end',
      ['base', 'step-end'],
      'The base case and the inductive step together cover every n ≥ 2.',
    ),
    fallacy(
      'circular',
      'Inductive step, n > 2: assume that the algorithm builds an optimal tree for any n symbols.',
      'This assumes the very thing that the step has to prove.',
    ),
    fallacy(
      'every-tree',
      'Let T be any optimal tree for the n symbols. By the sibling lemma, x and y are siblings in T.',
      'The lemma speaks of some optimal tree. With equal weights, there are optimal trees in which x and y are not siblings.',
    ),
    fallacy(
      'same-cost',
      'cost(H) = cost(G), because contracting x and y does not change the total weight.',
      'The total weight stays the same, but the weight of x and y moves up one level.',
    ),
    fallacy(
      'same-tree',
      'G and U are the same tree, because both are optimal for the same n − 1 weights.',
      'The same weights can have several optimal trees. Only their costs must be equal.',
    ),
  ],
};

export const huffmanTime: ShippedProof = {
  title: 'Huffman: O(n log n) time with a heap',
  setting:
    "There are n ≥ 2 symbols. Huffman's algorithm fills a binary min-heap by inserting a one-leaf tree for each symbol. Then it works in rounds until one tree is left. A round removes the two lightest trees, joins them under a new root, and inserts the result. Adding or comparing two weights takes O(1) time.",
  claim: 'The algorithm takes O(n log n) time.',
  lines: [
    step(
      'shrinks',
      [],
      'Each round leaves one tree fewer in the heap, because two trees go out and one goes in.',
    ),
    step(
      'rounds',
      ['shrinks'],
      'There are n − 1 rounds, because the heap goes from n trees to one, and loses one in each round.',
    ),
    step(
      'size',
      ['shrinks'],
      'The heap never holds more than n trees, because it is filled with n and every round makes it smaller.',
    ),
    step(
      'height',
      ['size'],
      'The height of the heap is at most log₂ n, because it is a complete binary tree with at most n entries.',
    ),
    step(
      'operation',
      ['height'],
      'An insertion or a removal takes O(log n) time, because it moves an entry no further than the height of the heap.',
    ),
    step(
      'fill',
      ['operation'],
      'Filling the heap takes O(n log n) time, which is n times the time of one insertion.',
    ),
    step(
      'join',
      [],
      'Joining two trees takes O(1) time, because it makes one node and adds two weights.',
    ),
    step(
      'round',
      ['operation', 'join'],
      'A round takes O(log n) time, which is the time of two removals, one join and one insertion.',
    ),
    step(
      'all-rounds',
      ['rounds', 'round'],
      'All the rounds together take O(n log n) time, which is their number times the time of one round.',
    ),
    step(
      'end',
      ['fill', 'all-rounds'],
      'The algorithm takes O(n log n) time, which is the time of the filling plus the time of all the rounds.',
    ),
    fallacy(
      'halves',
      'There are about log₂ n rounds, because joining trees in pairs halves their number in each round.',
      'A round joins one pair of trees, and not all of them.',
    ),
    fallacy(
      'root',
      'A removal takes O(1) time, because the lightest tree is always at the root of the heap.',
      'Finding the lightest tree is quick. But the heap must be put in order again after its root is removed.',
    ),
    fallacy(
      'balanced',
      'The height of the code tree is at most log₂ n + 1, because it is a binary tree with n leaves.',
      'A code tree need not be balanced. The weights 1, 2, 4, 8, … give one of height n − 1.',
    ),
    fallacy(
      'sorted',
      'The two lightest trees are the first two entries of the heap, because a heap keeps its array sorted.',
      'A heap only keeps each entry no heavier than its children. The array 1, 3, 2 is a heap.',
    ),
  ],
};
