import { fallacy, type ShippedProof, step } from '../proof.js';

export const earliestDeadline: ShippedProof = {
  title: 'Lateness: earliest deadline first',
  setting:
    "Each job j has a length greater than 0 and a deadline d(j). No two deadlines are equal. The jobs run one after another from time 0, with no gaps. A job's lateness is how long after its deadline it finishes, or 0 if it is on time. An order is optimal if no order has a smaller maximum lateness. An inversion is a pair of jobs in which the one with the later deadline runs first.",
  claim: 'The order of rising deadlines is optimal.',
  lines: [
    step('best', [], 'Among the optimal orders, let S be one with the fewest inversions.'),
    step('suppose', ['best'], 'Suppose, for a contradiction, that S has an inversion.'),
    step(
      'adjacent',
      ['suppose'],
      'In S, some job p runs just before a job q with d(p) > d(q), because otherwise the deadlines would rise all along S.',
    ),
    step('swap', ['adjacent'], 'Let U be S with p and q swapped.'),
    step(
      'others',
      ['swap'],
      'No job other than p has more lateness in U than in S, because q finishes earlier and the rest finish at the same times.',
    ),
    step(
      'finish',
      ['swap'],
      'p finishes in U when q finishes in S, because the same jobs have run by then.',
    ),
    step(
      'lateness',
      ['finish'],
      'The lateness of p in U is at most the lateness of q in S, because they finish at the same time and d(p) > d(q).',
    ),
    step(
      'optimal',
      ['others', 'lateness'],
      'U is optimal, because neither p nor any other job has more lateness in U than the maximum lateness of S.',
    ),
    step(
      'fewer',
      ['swap'],
      'U has one inversion fewer than S, because p and q are the only pair whose order has changed.',
    ),
    step(
      'contradiction',
      ['optimal', 'fewer'],
      'U is optimal and has fewer inversions than S, which goes against the choice of S. So S has no inversion.',
    ),
    step(
      'end',
      ['contradiction'],
      'The optimal order S is the order of rising deadlines, because that is the only order with no inversion.',
    ),
    fallacy(
      'nobody-later',
      'No job finishes later in U than in S, because the swap does not change the total length.',
      'The total length stays the same, but one of the two swapped jobs now waits for the other.',
    ),
    fallacy(
      'own-lateness',
      'The lateness of p in U is at most the lateness of p in S, because p has the later deadline.',
      'p finishes later in U than in S, so its own lateness can grow.',
    ),
    fallacy(
      'strict',
      'U has a smaller maximum lateness than S, because q finishes earlier in U.',
      'The maximum may belong to another job, or be 0. And no order does better than an optimal one.',
    ),
    fallacy(
      'shorter',
      'q is no longer than p, because q has the earlier deadline.',
      'A deadline says nothing about the length of a job.',
    ),
    fallacy(
      'one-swap',
      'U has no inversion, because the swap has put p and q in the order of their deadlines.',
      'The swap removes the inversion of p and q, but S may have others.',
    ),
  ],
};
