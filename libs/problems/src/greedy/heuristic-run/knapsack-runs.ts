import {
  type Check,
  compare,
  defineKind,
  type Drawings,
  equal,
  type Exact,
  format,
  type Generator,
  integer,
  invalidProblem,
  isZero,
  type Kind,
  listed,
  runTrace,
  say,
  solveTrace,
  times,
  traceMarker,
  type Worked,
  ZERO,
} from '#engine';
import * as z from 'zod';
import { drawItems, type ItemPlan } from '../../common/draw-items.js';
import {
  goodsIdentity,
  goodsToJson,
  isWeightless,
  type Item,
  knapsack,
  knapsackShape,
} from '../../common/items.js';
import { knapsackDrawing } from '../../common/knapsack-drawing.js';
import { MAX_INSTANCE_ROWS } from '../counterexample/heuristic.js';
import { KNAPSACK_ORDERS, knapsackHeuristic } from '../counterexample/knapsack-heuristics.js';
import { type KnapsackRule, runKnapsack } from '../counterexample/knapsack-runs.js';
import { optionsSchema as fractionalOptions } from '../fractional-knapsack/generator.js';
import { fractionalKnapsack } from '../fractional-knapsack/kind.js';
import { optionsSchema as wholeOptions } from '../../dynamic-programming/knapsack-01/generator.js';
import { knapsack01 } from '../../dynamic-programming/knapsack-01/kind.js';
import { codes } from './codes.js';
import { form, page } from './knapsack-page.js';
import {
  type Fields,
  instanceOf,
  knapsackTrace,
  type Problem,
  type Row,
} from './knapsack-trace.js';
import { drawEitherVerdict } from './walk.js';
import type { HeuristicRun } from './with-heuristics.js';

type Settings = Pick<Problem, 'heuristic' | 'isFractional'>;
interface Options {
  plan: ItemPlan;
  capacity?: number;
}

const TOO_MANY = `A run of a rule has at most ${MAX_INSTANCE_ROWS} items.`;
/** Unless a capacity is given, this share of all the weight fits, so that most items get a row. */
const FITTING_SHARE = 0.7;

/** With fewer items, too much of a guessed order is right. */
const USUAL_SIZE = 8;

const TITLES: Record<KnapsackRule, string> = {
  'highest-value': 'Highest value first',
  lightest: 'Lightest first',
  'best-ratio': 'Best ratio first',
};

function problemSchema(settings: Settings): z.ZodType<Problem> {
  return z
    .strictObject({ ...knapsackShape, heuristic: z.literal(settings.heuristic) })
    .transform((given) => {
      if (given.items.length > MAX_INSTANCE_ROWS) throw invalidProblem('items', TOO_MANY);
      const free = given.items.findIndex(isWeightless);
      if (free >= 0)
        throw invalidProblem(
          `items.${free}.weight`,
          'For a run of a rule, it must be more than 0.',
        );
      if (isZero(given.capacity))
        throw invalidProblem('capacity', 'With no room, a rule has nothing to do.');
      return { ...knapsack(given), ...settings };
    });
}

function generator(settings: Settings): Generator<Options> {
  return {
    size: ({ plan }) => plan.size,
    draw: (options, random) =>
      drawEitherVerdict(
        random,
        settings.isFractional && settings.heuristic === 'best-ratio',
        () => {
          if (options.plan.size > MAX_INSTANCE_ROWS) throw invalidProblem('options.size', TOO_MANY);
          const items = drawItems(options.plan, random);
          const weight = items.reduce((total, item) => total + item.weight.valueOf(), 0);
          const { capacity = Math.ceil(FITTING_SHARE * weight) } = options;
          const { rows, fields } = runTrace(
            knapsackTrace({ ...settings, items, capacity: integer(capacity) }),
          );
          return {
            problem: { items: items.map(goodsToJson), capacity, heuristic: settings.heuristic },
            shape: rows.length,
            effort: 0,
            isOptimal: fields.optimal,
          };
        },
      ),
  };
}

function solve(problem: Problem): Worked<Row, Fields> {
  const { words } = KNAPSACK_ORDERS[problem.heuristic];
  const { steps, fields } = solveTrace(knapsackTrace(problem), ({ state, move, row }) => {
    const amount = state.room.sub(row.capacityLeft);
    const outcome = isZero(amount)
      ? say`Its weight of ${move.weight} does not fit in ${state.room}.`
      : say`${equal(amount, move.weight) ? 'It fits whole' : say`Only ${amount} of its weight fits`}, which brings the value to ${row.value}.`;
    return `Going by ${words}, ${move.name} is next. ${outcome}`;
  });
  const { result, uses, part } = runKnapsack(
    problem.heuristic,
    problem.isFractional,
    instanceOf(problem),
  ).optimal;
  const best = problem.items.flatMap(({ name }, index) => {
    if (part?.index === index) return say`a weight of ${part.weight} of ${name}`;
    return uses & (1 << index) ? name : [];
  });
  const verdict = fields.optimal
    ? 'No load is worth more, so on this instance the rule is optimal.'
    : say`That is not optimal: taking ${listed(best)} gives ${result}.`;
  return {
    optimum: result,
    steps,
    fields,
    notes: [say`The rule gets ${fields.value ?? ZERO}.`, verdict],
    figures: [],
  };
}

function verify(problem: Problem, { fields, optimum = ZERO }: Worked<Row, Fields>): Check[] {
  const { greedy, optimal } = knapsackHeuristic(problem.heuristic, problem.isFractional).recompute(
    instanceOf(problem),
  );
  return [
    {
      name: 'verdict',
      claim: say`Worked out again in another way, the rule gets ${greedy} and the optimum is ${optimal}.`,
      holds:
        equal(fields.value ?? ZERO, greedy) &&
        equal(optimum, optimal) &&
        fields.optimal === (compare(greedy, optimal) === 0),
    },
  ];
}

const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ items }) => items.length,
  frames: ({ items, capacity, heuristic }, { steps }) =>
    times(steps.length + 1, (done) => {
      const rows = steps.slice(0, done).map((step) => step.cells);
      const takenOf = ({ name, weight }: Item): Exact | undefined => {
        const row = rows.find(({ item }) => item === name);
        return row?.take ? weight : row?.taken;
      };
      const packed = items.toSorted(KNAPSACK_ORDERS[heuristic].order).map((item) => ({
        item,
        taken: takenOf(item),
        change: item.name === rows.at(-1)?.item ? ('current' as const) : undefined,
      }));
      return [knapsackDrawing('What the rule takes', capacity, packed)];
    }),
};

function runsOf(
  usual: Kind,
  isFractional: boolean,
  optionsSchema: z.ZodType<Options>,
): HeuristicRun[] {
  return (Object.keys(TITLES) as KnapsackRule[]).map((heuristic) => ({
    heuristic,
    title: TITLES[heuristic],
    defaults: { size: USUAL_SIZE },
    kind: defineKind({
      ...usual,
      codes,
      optionsSchema,
      problemSchema: problemSchema({ heuristic, isFractional }),
      generator: generator({ heuristic, isFractional }),
      identity: ({ items, capacity }) =>
        `${heuristic} ${format(capacity)}: ${items.map(goodsIdentity).sort().join(' ')}`,
      optimumLabel: 'Optimal value',
      form,
      page,
      solve,
      verify,
      marker: (problem) => traceMarker(knapsackTrace(problem)),
      drawings,
    }),
  }));
}

export const fractionalRuns = runsOf(
  fractionalKnapsack,
  true,
  fractionalOptions.transform((plan) => ({ plan })),
);
export const wholeRuns = runsOf(knapsack01, false, wholeOptions);
