import {
  add,
  at,
  equal,
  type Exact,
  integer,
  isWhole,
  listed,
  max,
  type Mistake,
  mistake,
  type Position,
  type Recurrence,
  say,
  sum,
  type Way,
  type WrongFormula,
  ZERO,
} from '#engine';
import {
  findClash,
  fitsAfter,
  otherTouching,
  type Touching,
  withTimes,
} from '../../common/activities.js';
import { TOUCHING_RULE } from '../../common/activity-problem.js';
import { namesOf } from '../../common/names.js';
import { reachesEnd, waysBack } from '../traceback.js';
import { codes } from './codes.js';
import type { Fields, Problem, Row, Rows, Valued } from './problem.js';

type Place = Pick<Position<Row>, 'row' | 'rows' | 'left'>;

/** p(j) for each row: how many of the activities above it finish in time, by binary search. */
function predecessors(order: readonly Valued[], touching: Touching): number[] {
  return order.map((activity, row) => {
    let [low, high] = [0, row];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (fitsAfter(activity, at(order, middle).finish, touching)) low = middle + 1;
      else high = middle;
    }
    return low;
  });
}

/** OPT(j), where j counts from 1. */
function optOf(rows: Rows, j: number): Exact {
  return j > 0 ? at(rows, j - 1).opt : ZERO;
}

/** The two ways to OPT(j), from the student's own p(j) and earlier entries. */
export class Choices {
  readonly rightP: readonly number[];

  constructor(readonly problem: Problem) {
    this.rightP = predecessors(problem.order, problem.touching);
  }

  /** A p(j) that names no earlier row leads nowhere, so the right one stands in for it. */
  p({ row, left: { p } }: Place): number {
    return isWhole(p) && p.valueOf() >= 0 && p.valueOf() <= row
      ? p.valueOf()
      : at(this.rightP, row);
  }

  leaving({ row, rows }: Place): Exact {
    return optOf(rows, row);
  }

  taking(place: Place): Exact {
    return add(at(this.problem.order, place.row).value, optOf(place.rows, this.p(place)));
  }

  best(place: Place): Exact {
    return max(this.leaving(place), this.taking(place));
  }

  ways(place: Place): [leaving: Way, taking: Way] {
    const { row, rows } = place;
    const [{ name, value }, p] = [at(this.problem.order, row), this.p(place)];
    return [
      {
        value: this.leaving(place),
        from: [{ row: row - 1, index: 0 }],
        text: () => say`leave ${name}: OPT(${row}) = ${optOf(rows, row)}`,
      },
      {
        value: this.taking(place),
        from: [
          { row: p - 1, index: 0 },
          { row, index: 0, column: 'p' },
        ],
        text: () => say`take ${name}: ${value} + OPT(${p}) = ${value} + ${optOf(rows, p)}`,
      },
    ];
  }

  /** Where a traceback may go from a row, and whether it takes that row's activity. */
  stepsBack(rows: Rows, row: number): { isTaken: boolean; row: number }[] {
    const place = { row, rows, left: at(rows, row) };
    const ways = this.ways(place);
    return waysBack(ways, place.left.opt, this.best(place)).map((way) => ({
      isTaken: way === ways[1],
      row: at(way.from, 0).row,
    }));
  }

  /** Walks up from the last of the rows given, which may be only the first few. */
  traceBack(rows: Rows): Valued[] {
    const chosen: Valued[] = [];
    for (let row = rows.length - 1; row >= 0;) {
      const step = at(this.stepsBack(rows, row), 0);
      if (step.isTaken) chosen.push(at(this.problem.order, row));
      row = step.row;
    }
    return chosen.reverse();
  }

  isTracedBack(names: ReadonlySet<string>, rows: Rows): boolean {
    return reachesEnd<[number, number]>([rows.length - 1, names.size], ([row, left]) => {
      if (row < 0) return left === 0 ? 'end' : [];
      return this.stepsBack(rows, row)
        .filter(({ isTaken }) => isTaken === names.has(at(this.problem.order, row).name))
        .map((step) => [step.row, left - Number(step.isTaken)]);
    });
  }
}

export function whyP({ order, touching }: Problem, row: number, p: number): string {
  const { name, start } = at(order, row);
  const by = touching === 'allowed' ? 'by then' : 'before then';
  const found =
    p > 0
      ? `The last activity that finishes ${by} is ${at(order, p - 1).name}`
      : `No earlier activity finishes ${by}`;
  return say`${name} starts at ${start}. ${found}, so p(${row + 1}) = ${p}`;
}

export function bestValues(problem: Problem): Recurrence<Row, Fields> {
  const { order, touching } = problem;
  const choices = new Choices(problem);
  const pAt = ({ row }: Place): Exact => integer(at(choices.rightP, row));
  const chosenOf = (names: readonly string[]): Valued[] => {
    const wanted = new Set(names);
    return order.filter(({ name }) => wanted.has(name));
  };
  const worth = (names: readonly string[]): Exact => sum(chosenOf(names).map(({ value }) => value));
  return {
    keys: namesOf(order),
    keyColumn: 'activity',
    cells: {
      p: {
        value: pAt,
        // Nobody guesses far from the diagonal, and a long table would have very many choices.
        choices: (place) => [
          pAt(place),
          ...[0, 1, 2, 3].flatMap((back) => (back <= place.row ? integer(place.row - back) : [])),
        ],
        ways: (place) => [
          {
            value: pAt(place),
            from: [],
            text: () => whyP(problem, place.row, pAt(place).valueOf()),
          },
        ],
        mistake: (written, _value, { row }) => wrongP(problem, written, row),
      },
      opt: {
        value: (place) => choices.best(place),
        choices: (place) => [choices.leaving(place), choices.taking(place)],
        ways: (place) => choices.ways(place),
        mistake: (written, _value, { row }) =>
          mistake(
            'wrong-opt',
            () =>
              say`OPT(${row + 1}) is not ${written}. If you leave ${at(order, row).name} out, you get OPT(${row}). If you take it, you get its value + OPT(p(${row + 1})). Write the larger of these two.`,
          ),
      },
    },
    fields: {
      value: {
        value: ({ state }) => at(state.rows, -1).opt,
        mistake: (written) =>
          mistake(
            'wrong-value',
            () =>
              say`${written} is not the greatest total value, and does not follow from your table.`,
          ),
      },
      chosen: {
        value: ({ state }) => namesOf(choices.traceBack(state.rows)),
        accepts: (names, _value, { state: { rows } }) =>
          (!findClash(chosenOf(names), touching) && equal(worth(names), at(rows, -1).opt)) ||
          choices.isTracedBack(new Set(names), rows),
        mistake: (names) => {
          const clash = findClash(chosenOf(names), touching);
          return clash
            ? mistake('chosen-clash', () => `${listed(clash.map(withTimes))} clash.`)
            : mistake(
                'chosen-not-optimal',
                () =>
                  say`Taking ${listed(names)} is worth ${worth(names)}, and a better set has no clash.`,
              );
        },
      },
    },
    codes,
    misconceptions: () => misconceptions(choices),
    headings: [({ p = ZERO, opt = ZERO }) => equal(p, ZERO) && equal(opt, ZERO)],
    skipped: {
      verdict: 'missing',
      code: 'skipped-step',
      message: 'The row for this activity is missing.',
    },
  };
}

function wrongP({ order, touching }: Problem, written: Exact, row: number): Mistake {
  return mistake('wrong-p', () => {
    const [own, p] = [at(order, row), written.valueOf()];
    const other = p <= row ? order[p - 1] : undefined;
    if (!other && p !== 0) {
      return say`p(${row + 1}) is the number of an earlier row, or 0 if there is none. It cannot be ${written}.`;
    }
    if (other && !fitsAfter(own, other.finish, touching)) {
      return `Activity ${p} is ${withTimes(other)}. It does not finish in time for ${withTimes(own)}.`;
    }
    return `${other ? `A later activity than ${other.name} also` : 'An earlier activity'} finishes in time for ${withTimes(own)}.`;
  });
}

function misconceptions(choices: Choices): WrongFormula<Row>[] {
  const { order, touching } = choices.problem;
  const otherP = predecessors(order, otherTouching(touching));
  const rules: WrongFormula<Row>[] = [
    {
      code: 'previous-for-p',
      column: 'p',
      description: 'take p(j) to be j − 1',
      hint: 'p(j) is the last activity that does not clash with activity j.',
      value: ({ row }) => integer(row),
    },
    {
      code: 'value-for-opt',
      column: 'opt',
      description: 'add the value of activity p(j), and not OPT(p(j))',
      hint: 'OPT(p(j)) is the best that all the activities up to p(j) can give.',
      value: (place) => {
        const before = order[choices.p(place) - 1]?.value ?? ZERO;
        return max(choices.leaving(place), add(at(order, place.row).value, before));
      },
    },
    {
      code: 'always-takes',
      column: 'opt',
      description: 'always take activity j',
      hint: 'Work out the value with activity j and the value without it. OPT(j) is the larger one.',
      value: (place) => choices.taking(place),
    },
    {
      code: 'other-touching',
      column: 'p',
      description:
        touching === 'allowed'
          ? 'count touching as a clash, as some books do'
          : 'let an activity start just as another finishes, as some books do',
      hint: TOUCHING_RULE[touching],
      value: ({ row }) => integer(at(otherP, row)),
    },
    {
      code: 'counted-from-zero',
      showsOnce: true,
      column: 'p',
      description: 'number the activities from 0, as some books do',
      hint: 'Here the first activity is number 1, and p(j) is 0 if no activity fits before j.',
      value: ({ row }) => integer(at(choices.rightP, row) - 1),
    },
  ];
  return rules.map((rule) => ({ ...rule, replaces: [`wrong-${rule.column}`] }));
}
