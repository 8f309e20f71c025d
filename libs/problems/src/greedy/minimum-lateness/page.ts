import { type FormOf, integer, type SheetText } from '#engine';
import { namesOf } from '../../common/names.js';
import { exampleNames, jobColumn, SPARE_ROWS } from '../scheduling/jobs.js';
import { jobsFigure, MAX_LATENESS_ALIASES, timeHints } from '../scheduling/lateness.js';
import type { Fields, Problem, Row } from './problem.js';

export function form({ jobs }: Problem): FormOf<Row, Fields> {
  const time = { type: 'number', hints: timeHints(jobs) } as const;
  return {
    columns: [
      jobColumn(jobs, ['finish', 'lateness', 'maxLateness']),
      {
        key: 'finish',
        label: 'Finish',
        phrase: 'the time at which it finishes',
        aliases: ['finish time', 'finishes', 'end', 'end time', 'completion', 'completion time'],
        ...time,
      },
      {
        key: 'lateness',
        label: 'Lateness',
        phrase: 'its lateness',
        aliases: ['late', 'late by', 'tardiness'],
        ...time,
      },
    ],
    fields: [
      {
        key: 'maxLateness',
        label: 'Maximum lateness',
        aliases: [...MAX_LATENESS_ALIASES, 'optimum'],
        ...time,
      },
    ],
    maxRows: jobs.length + SPARE_ROWS,
  };
}

export function page({ jobs, signed }: Problem): SheetText<Row> {
  const [first, second] = exampleNames(namesOf(jobs));
  const hasTie = new Set(jobs.map(({ deadline }) => deadline.toFraction())).size < jobs.length;
  return {
    prompt:
      'One machine runs these jobs, one at a time. Make the maximum lateness as small as possible.',
    steps: [
      'Run the jobs by deadline, earliest first.',
      'For each job write one row: its name, the time at which it finishes, and its lateness.',
      'Then give the maximum lateness.',
    ],
    conventions: [
      'The first job starts at time 0. Each other job starts when the one before it finishes.',
      signed
        ? 'Lateness is the finish minus the deadline. It is negative for a job that is early.'
        : 'Lateness is the finish minus the deadline, or 0 for a job that is on time.',
      ...(hasTie ? ['Jobs with equal deadlines may come in any order.'] : []),
    ],
    example: {
      given: `Row 2 for ${first} (length 3, deadline 4) and ${second} (length 4, deadline 5)`,
      row: { job: second, finish: integer(7), lateness: integer(2) },
    },
    figures: [jobsFigure('Given', jobs)],
    rows: jobs.length,
  };
}
