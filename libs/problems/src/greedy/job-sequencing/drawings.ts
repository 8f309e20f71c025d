import { type Drawings, format, times, ZERO, NO_NAME } from '#engine';
import { tally } from '../../common/tally.js';
import { type Block, type Lane, type Lanes, numberedAxis } from '../scheduling/lanes.js';
import type { Fields, Job, Problem, Row } from './problem.js';
import { byProfit, NO_SLOT, slotNumber } from './state.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ jobs, lastSlot }) => Math.max(jobs.length, lastSlot),
  given: ({ jobs, lastSlot }) => [
    slotsDrawing('The slots that each job may use', jobs, lastSlot, []),
  ],
  taps: { job: 'Tap the next job.' },
  own: ({ jobs, lastSlot }, rows) => {
    const used = rows.map(({ slot = NO_NAME }) => slotNumber(slot));
    return slotsDrawing('Your slots', jobs, Math.max(lastSlot, ...used), rows);
  },
  frames: ({ jobs, lastSlot }, { steps }) =>
    times(steps.length + 1, (done) => {
      const rows = steps.slice(0, done).map(({ cells }) => cells);
      const drawing = slotsDrawing('The jobs by profit', jobs.toSorted(byProfit), lastSlot, rows);
      return [{ ...drawing, tallies: [tally('Profit so far', rows.at(-1)?.profit ?? ZERO)] }];
    }),
};

/** A lane for each job, with the slots up to its deadline and the one that it has been given. */
function slotsDrawing(title: string, jobs: Job[], lastSlot: number, rows: readonly Row[]): Lanes {
  const { drawn, span } = numberedAxis('Slot', lastSlot);
  const lanes = jobs.map(({ name, deadline, profit }): Lane => {
    const row = rows.find(({ job }) => job === name);
    const slot = slotNumber(row?.slot ?? NO_NAME);
    const look = row?.slot === NO_NAME ? 'lost' : 'plain';
    const blocks: Block[] = [{ id: 'allowed', ...span(1, deadline), look }];
    if (slot !== NO_SLOT)
      blocks.push({ id: 'given', label: name, ...span(slot, slot), look: 'solid' });
    const isCurrent = row !== undefined && row === rows.at(-1);
    return { name, blocks, note: `profit ${format(profit)}`, ...(isCurrent && { current: true }) };
  });
  const legend: Lanes['legend'] = [
    { look: 'plain', meaning: 'On time' },
    { look: 'solid', meaning: 'Its slot' },
    { look: 'lost', meaning: 'Left out' },
  ];
  return {
    ...drawn,
    title,
    tallies: [],
    lanes,
    legend: rows.length > 0 ? legend : legend.slice(0, 1),
  };
}
