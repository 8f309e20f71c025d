import { at, type Check, equal, integer, say, type Worked, ZERO } from '#engine';
import { findBreach } from './constraints.js';
import type { Contest, Fields, Instance, Row, Trial } from './contest.js';
import { type Problem, workingRange } from './problem.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { contest, size = contest.needs.rows } = problem;
  const made = contest.construct(size, ...workingRange(problem, contest));
  const rows = made.rows.map((numbers): Row =>
    Object.fromEntries(contest.columns.map((key, index) => [key, integer(at(numbers, index))])),
  );
  const given = contest.hasCapacity ? { capacity: integer(made.capacity ?? 0) } : {};
  const trial = contest.run(instanceOf(contest, rows, given));
  return {
    steps: rows.map((cells, index) => ({ cells, why: roleOf(index, trial) })),
    fields: { ...given, greedy: trial.worst.result, optimal: trial.optimal.result },
    notes: [contest.insight, narrate(trial), 'Any instance on which the heuristic loses is right.'],
    figures: [],
  };
}

export function narrate({ worst, best, optimal }: Trial): string {
  const who = equal(worst.result, best.result) ? 'The' : 'Under its worst tie-break the';
  return say`${who} heuristic ${worst.deed} and gets ${worst.result}. An optimal solution ${optimal.deed} and gets ${optimal.result}.`;
}

function roleOf(index: number, { worst, optimal }: Trial): string {
  const [isGreedy, isOptimal] = [worst, optimal].map(({ uses }) => uses & (1 << index));
  if (isGreedy && isOptimal) return 'The heuristic and the optimal solution both use this.';
  if (isGreedy) return 'The bait: the heuristic takes it, and the optimal solution does not.';
  if (isOptimal) return 'The optimal solution uses this, but the heuristic has shut it out.';
  return 'Neither uses this. It is there to steer the heuristic, or to make up the size.';
}

export function verify(problem: Problem, { steps, fields }: Worked<Row, Fields>): Check[] {
  const { greedy = ZERO, optimal = ZERO } = fields;
  const instance = instanceOf(
    problem.contest,
    steps.map((step) => step.cells),
    fields,
  );
  const again = problem.contest.recompute(instance);
  const numbers = instance.rows.flatMap((row) => row.numbers);
  return [
    {
      name: 'constraints',
      claim: 'The instance has the size and the range that the problem asks for.',
      holds: findBreach(problem, steps.length, numbers) === undefined,
    },
    {
      name: 'loses',
      claim: say`Worked out again in another way, the heuristic gets ${greedy} and the optimum is ${optimal}.`,
      holds:
        equal(again.greedy, greedy) && equal(again.optimal, optimal) && !equal(greedy, optimal),
    },
  ];
}

export function instanceOf(
  { columns }: Contest,
  rows: Row[],
  { capacity = ZERO }: Fields,
): Instance {
  return {
    rows: rows.map((row, index) => ({
      place: index + 1,
      numbers: columns.map((key) => row[key] ?? ZERO),
    })),
    capacity,
  };
}
