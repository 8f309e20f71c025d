import { add, compare, type Exact, max, say, ZERO } from '#engine';
import { type Lane, type Lanes, timeAxis } from './lanes.js';
import { type Job, latenessOf, totalLength } from './lateness.js';

interface Options {
  /** How many of the jobs have run. The others are drawn waiting at time 0. */
  done?: number;
  current?: readonly Job[];
  signed?: boolean;
}

/** A lane for each job, with its deadline. The jobs run one after another from the top down. */
export function scheduleDrawing(title: string, order: readonly Job[], options: Options): Lanes {
  const { done = order.length, current = [], signed } = options;
  const end = order.map(({ deadline }) => deadline).reduce(max, totalLength(order));
  const { drawn, span } = timeAxis(ZERO, end);
  let time: Exact = ZERO;
  const lanes = order.map((job, place): Lane => {
    const { name, length, deadline } = job;
    const lane = { name, mark: span(deadline, deadline).to };
    if (place >= done) {
      return { ...lane, blocks: [{ id: name, ...span(ZERO, length), look: 'plain' }] };
    }
    const start = time;
    time = add(time, length);
    const look = compare(time, deadline) > 0 ? 'lost' : 'solid';
    return {
      ...lane,
      blocks: [{ id: name, ...span(start, time), look }],
      note: say`lateness ${latenessOf(job, time, signed)}`,
      ...(current.includes(job) && { current: true }),
    };
  });
  const legend: Lanes['legend'] = [
    { look: 'plain', meaning: 'Not run yet' },
    { look: 'solid', meaning: 'On time' },
    { look: 'lost', meaning: 'Late' },
  ];
  const used = legend.filter(({ look }) => lanes.some(({ blocks }) => blocks[0]?.look === look));
  return {
    ...drawn,
    title,
    tallies: [],
    lanes,
    legend: [...used, { look: 'mark', meaning: 'Deadline' }],
  };
}
