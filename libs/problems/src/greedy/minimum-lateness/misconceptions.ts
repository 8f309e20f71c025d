import { max, type Misconception, subtract, ZERO } from '#engine';
import type { Order } from '../../common/sorted-queue.js';
import { byLength, bySlack, type Job, latenessOf } from '../scheduling/lateness.js';
import { oneTieBreak, resorted, type Turns } from '../scheduling/turns.js';
import type { Problem, Row, State } from './problem.js';

type Rule = Misconception<State, Job, Row>;

export function misconceptions({ jobs, signed }: Problem, start: State, turns: Turns<Job>): Rule[] {
  const choose: Rule['choose'] = oneTieBreak((state, row) => turns.due(state, row?.job));
  const inOrder = (code: string, description: string, order: Order<Job>): Rule => ({
    code,
    description,
    hint: 'Only the deadlines decide the order.',
    replaces: ['out-of-order'],
    start: resorted(start, order),
    choose,
  });
  const withOtherSign: Pick<Rule, 'code' | 'description' | 'hint'> = signed
    ? {
        code: 'lateness-cut-at-zero',
        description: 'give every early job a lateness of 0',
        hint: 'In this problem an early job has a negative lateness.',
      }
    : {
        code: 'negative-lateness',
        description: 'give every early job a negative lateness',
        hint: 'In this problem a job that is on time has a lateness of 0.',
      };
  return [
    inOrder('shortest-first', 'run the shortest job first', byLength),
    inOrder(
      'least-slack-first',
      'run first the job with the least slack (its deadline minus its length)',
      bySlack,
    ),
    inOrder('listed-order', 'keep the order given', (a, b) => jobs.indexOf(a) - jobs.indexOf(b)),
    {
      ...withOtherSign,
      choose,
      cells: { lateness: ({ move, left }) => latenessOf(move, left.finish, !signed) },
    },
    {
      code: 'lateness-reversed',
      description: 'subtract the finish from the deadline',
      hint: 'Lateness is how long after its deadline a job finishes.',
      replaces: ['wrong-lateness'],
      choose,
      cells: {
        lateness: ({ move, left }) => {
          const early = subtract(move.deadline, left.finish);
          return signed ? early : max(early, ZERO);
        },
      },
    },
  ];
}
