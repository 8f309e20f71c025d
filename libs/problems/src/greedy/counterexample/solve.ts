import { type Check, equal, integer, numbersIn, say, type Worked, ZERO } from '#engine';
import { findBrokenLimit } from './constraints.js';
import type { Fields, Row, Comparison } from './heuristic.js';
import { instanceOf, rowOf } from './instance.js';
import { type Problem, workingRange } from './problem.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { rule, size = rule.needs.rows } = problem;
  const made = rule.construct(size, ...workingRange(problem, rule));
  const rows = made.rows.map((numbers) => rowOf(rule, numbers));
  const given = rule.given ? { [rule.given]: integer(made.given ?? 0) } : {};
  return explained(problem, rows, given);
}

export function explained({ rule }: Problem, rows: Row[], given: Fields): Worked<Row, Fields> {
  const instance = instanceOf(rule, rows, given);
  const runs = rule.run(instance);
  return {
    steps: rows.map((cells, index) => ({
      cells,
      why: (rule.explainRow ?? roleOf)(index, runs, instance),
    })),
    fields: { ...given, greedy: runs.worst.result, optimal: runs.optimal.result },
    notes: [
      rule.insight,
      describeRuns(runs),
      'Any input on which the heuristic is not optimal is right.',
    ],
    figures: [],
  };
}

export function describeRuns({ worst, best, optimal }: Comparison): string {
  const who = equal(worst.result, best.result) ? 'The' : 'Under its worst tie-break the';
  return say`${who} heuristic ${worst.description} and gets ${worst.result}. An optimal solution ${optimal.description} and gets ${optimal.result}.`;
}

function roleOf(index: number, { worst, optimal }: Comparison): string {
  const [isGreedy, isOptimal] = [worst, optimal].map(({ uses }) => uses & (1 << index));
  if (isGreedy && isOptimal) return 'The heuristic and the optimal solution both use this.';
  if (isGreedy)
    return 'This is the trap: the heuristic takes it, and the optimal solution does not.';
  if (isOptimal) return 'The optimal solution uses this, but the heuristic has blocked it.';
  return 'Neither uses this. It changes what the heuristic chooses, or gives the input the right size.';
}

export function verify(problem: Problem, { steps, fields }: Worked<Row, Fields>): Check[] {
  const { greedy = ZERO, optimal = ZERO } = fields;
  const instance = instanceOf(
    problem.rule,
    steps.map((step) => step.cells),
    fields,
  );
  const again = problem.rule.recompute(instance);
  const numbers = steps.flatMap((step) => numbersIn(step.cells));
  return [
    {
      name: 'constraints',
      claim: 'The instance has the size and the range that the problem asks for.',
      holds: findBrokenLimit(problem, steps.length, numbers) === undefined,
    },
    {
      name: 'loses',
      claim: say`Worked out again in another way, the heuristic gets ${greedy} and the optimum is ${optimal}.`,
      holds:
        equal(again.greedy, greedy) && equal(again.optimal, optimal) && !equal(greedy, optimal),
    },
  ];
}
