import {
  about,
  format,
  type FormOf,
  integer,
  type SheetText,
  sum,
  times,
  ZERO,
  NO_NAME,
} from '#engine';
import { namesOf } from '../../common/names.js';
import { hintsFor } from '../../common/numbers.js';
import { exampleNames, jobColumn, SPARE_ROWS } from '../scheduling/jobs.js';
import type { Fields, Problem, Row } from './problem.js';

const LEFT_OUT =
  /^(?:no (?:free )?slot|none |reject|skip|drop|discard|refuse|le(?:ft|ave) out|not |can(?:no|')t|unscheduled|full)/i;
/** Textbooks also write slot 3 by the times at which it starts and ends: "[2, 3]" or "2-3". */
const TIMES = /^[[(]?(\d{1,4}) ?(?:[-,;]|to) ?(\d{1,4})[\])]?$/;

function plainSlot(text: string): string {
  if (LEFT_OUT.test(text)) return NO_NAME;
  const slot = text.replace(/^(?:(?:time )?slot|time|day|[st#](?= ?=? ?\d)) ?=? ?|\.0+$/gi, '');
  const [, from, to = ''] = TIMES.exec(slot) ?? [];
  return Number(from) + 1 === Number(to) ? to : slot;
}

export function form({ jobs, slotCount }: Problem): FormOf<Row, Fields> {
  const profits = jobs.map(({ profit }) => profit);
  return {
    columns: [
      jobColumn(jobs, ['slot', 'profit']),
      {
        key: 'slot',
        label: 'Slot',
        type: 'name',
        choices: times(slotCount, (index) => String(index + 1)),
        none: true,
        blankIsNone: true,
        phrase: 'its slot',
        respell: plainSlot,
        aliases: ['time slot', 'slot assigned', 'assigned slot', 'slot given', 'time', 'position'],
      },
      {
        key: 'profit',
        label: 'Profit so far',
        type: 'number',
        aliases: ['total', 'total profit', 'running total', 'running profit', 'cumulative profit'],
        vagueHeadings: ['profit'],
        hints: hintsFor(profits, sum(profits)),
      },
    ],
    fields: [],
    maxRows: jobs.length + SPARE_ROWS,
    start: { profit: ZERO },
  };
}

export function page({ jobs }: Problem): SheetText<Row> {
  const [first, second] = exampleNames(namesOf(jobs));
  const rows = jobs.map(({ name, deadline, profit }) => [name, String(deadline), format(profit)]);
  const hasTie = new Set(jobs.map(({ profit }) => format(profit))).size < jobs.length;
  return {
    prompt:
      'Each job takes one time slot, and earns its profit only if it runs by its deadline. Earn as much as possible.',
    steps: [
      'Go through the jobs by profit, highest first.',
      'Put each job in the latest free slot that is not after its deadline.',
      'For each job write one row: its name, its slot, and the profit so far.',
    ],
    conventions: [
      'Slots are numbered from 1. A job with deadline 3 may use slot 1, 2 or 3.',
      about('slot', 'If no slot is left for a job, write a dash as its slot.'),
      about('profit', 'A job with no slot earns nothing. Write the same profit again in its row.'),
      ...(hasTie ? ['Jobs with equal profits may come in any order.'] : []),
    ],
    example: {
      given: `Row 2 for ${first} (deadline 2, profit 9) and ${second} (deadline 2, profit 5)`,
      row: { job: second, slot: '1', profit: integer(14) },
    },
    figures: [{ type: 'table', title: 'Given', headings: ['Job', 'Deadline', 'Profit'], rows }],
    rows: jobs.length,
  };
}
