// The worked example. A proof has no numbers to change, so this is one that cannot be set by name.
import { fallacy, step } from './proof.js';

export const EXAMPLE_PROOF = {
  setting:
    'Coins are worth 1, 5 and 10. S is a way to pay an amount with as few coins as possible.',
  claim: 'S has at most four coins of 1.',
  lines: [
    step('suppose', [], 'Suppose that S has five or more coins of 1.'),
    step('swap', ['suppose'], 'Let T be S with five coins of 1 replaced by one coin of 5.'),
    step('same', ['swap'], 'T pays the same amount as S, since five coins of 1 are worth 5.'),
    step('fewer', ['swap'], 'T has four coins fewer than S.'),
    step(
      'end',
      ['same', 'fewer'],
      'So T pays the amount with fewer coins than S, which is impossible. Therefore S has at most four coins of 1.',
    ),
    fallacy(
      'one-case',
      'The amount 9 needs only four coins of 1, so the claim holds for every amount.',
      'One amount says nothing about the others.',
    ),
    fallacy(
      'greedy',
      'The greedy rule never uses five coins of 1, so S does not either.',
      'This assumes that S is what the greedy rule gives, which has not been shown.',
    ),
  ],
};
