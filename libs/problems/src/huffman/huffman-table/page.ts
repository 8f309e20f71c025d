import {
  about,
  at,
  counted,
  equal,
  type FormOf,
  integer,
  listed,
  type SheetText,
  sameValues,
  type SlotOf,
  sorted,
  sum,
  TABLE,
  times,
  ZERO,
  isZero,
} from '#engine';
import { dummyCount } from '../../common/huffman.js';
import { hintsFor } from '../../common/numbers.js';
import { weightsFigure } from '../../common/weights.js';
import { COLUMNS, type Fields, type Problem, type Row } from './problem.js';
import { workedSteps } from './solve.js';
import { STORIES } from './stories.js';

export function form({ weights, k, layout, steps }: Problem): FormOf<Row, Fields> {
  const whole = sum(weights);
  const hints = hintsFor(weights, whole);
  const padded = weights.length + dummyCount(weights.length, k);
  const slots: Record<keyof Row, SlotOf<Row>> = {
    picked: {
      key: 'picked',
      label: 'Picked',
      phrase: 'the weights you pick',
      type: 'numbers',
      aliases: ['pick', 'picks', 'picked weights', 'pair', 'merged', 'smallest', 'chosen'],
      length: k,
      summands: true,
      // Without a column for the weights left, a list of all of them is read under this one.
      keepsSum: layout === 'pairs',
      hints: { ...hints, fits: (values) => values.length === k },
    },
    sum: {
      key: 'sum',
      label: 'Sum',
      type: 'number',
      aliases: ['new weight', 'merge cost', 'join cost'],
      hints,
    },
    weights: {
      key: 'weights',
      label: 'Weights left',
      before: 'Weights before the merge',
      phrase: 'the weights left after the merge',
      type: 'numbers',
      aliases: ['list', 'S', 'occurrences', 'frequencies', 'probabilities', 'remaining', 'runs'],
      keepsSum: true,
      hints: {
        ...hints,
        fits: (values, rowsBefore) =>
          equal(sum(values), whole) || values.length === padded - (rowsBefore + 1) * (k - 1),
      },
    },
    total: {
      key: 'total',
      label: 'Running total',
      type: 'number',
      aliases: ['cost', 'total cost', 'running cost', 'cumulative', 'total so far'],
      vagueHeadings: ['cost'],
      hints: { ...hints, most: whole.mul(steps) },
    },
  };
  const dummies: SlotOf<Fields> = {
    key: 'dummies',
    label: 'Dummy weights',
    phrase: 'the number of dummy weights',
    type: 'number',
    aliases: ['dummy', 'padding', 'zeros'],
    hints: hintsFor([], integer(k)),
  };
  return {
    columns: COLUMNS[layout].map((key) => slots[key]),
    fields: k > 2 ? [dummies] : [],
    // With no column for it, a copied list lands under Picked. In a one-row table that is the answer.
    start: {
      ...(layout === 'pairs' ? steps > 1 && { picked: weights } : { weights }),
      total: ZERO,
    },
  };
}

const WHAT_TO_WRITE = {
  list: 'the weights left after the merge',
  merge: 'the weights you pick, their sum, the weights left after the merge,',
  pairs: 'the weights you pick, their sum,',
};

export function page(problem: Problem): SheetText<Row> {
  const { k, layout, reveal, steps, text } = problem;
  const story = STORIES[problem.story];
  const smallest = k === 2 ? 'two' : k;
  return {
    prompt: story.setting(k, text),
    steps: [
      ...(k > 2
        ? [
            `Add dummy weights of 0, as few as possible, so that every merge can take ${k} weights. You may need none.`,
          ]
        : []),
      `Merge the ${smallest} smallest weights: replace them by their sum, and add that sum to the running total.`,
      'Repeat until one weight is left.',
      `For each merge write one row: ${WHAT_TO_WRITE[layout]} and the running total.`,
      ...(k > 2 ? ['Then give the number of dummy weights that you added at the start.'] : []),
    ],
    conventions: [
      `The running total starts at 0. Its last value is ${story.cost(k)}.`,
      ...(problem.story === 'plain'
        ? []
        : [about('optimum', 'Give that value as the total cost.')]),
      'Break ties as you like.',
      about(['picked', 'weights'], 'The order within a list does not matter.'),
      ...(problem.weights.some(isZero) ? ['A weight of 0 is merged like any other.'] : []),
      ...(k > 2
        ? [
            about(
              TABLE,
              'You do not have to write the dummy weights in the table. Your first merge then shows fewer weights.',
            ),
          ]
        : []),
      ...(reveal === 'last-row' ? ['The last row is filled in. Use it to check your work.'] : []),
    ],
    example: example(problem),
    figures: [weightsFigure(problem, story.headings)],
    rows: steps,
    start: layout === 'pairs' ? { total: ZERO } : undefined,
    given: reveal === 'last-row' ? [{ row: steps, cells: at(workedSteps(problem), -1).cells }] : [],
  };
}

function example({ weights: own, k, layout }: Problem): SheetText<Row>['example'] {
  const from = (least: number): typeof own => times(2 * k - 1, (i) => integer(least + 5 * i));
  const weights = sameValues(from(3), sorted(own)) ? from(4) : from(3);
  return {
    given: `Row 1 for the ${counted(weights.length, 'weight')} ${listed(weights)}`,
    row: at(workedSteps({ weights, k, layout }), 0).cells,
  };
}
