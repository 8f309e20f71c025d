import { add, compare, type Exact, max, min, say, ZERO } from '#engine';
import { type Block, type Lane, type Lanes, timeAxis } from './lanes.js';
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
  const { drawn, span } = timeAxis(ZERO, axisEnd(order));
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

/**
 * The jobs in the student's order. Each is drawn from time 0, unless `finishOf` gives the finish that
 * they wrote for it, so the picture does no adding for them.
 */
export function ownScheduleDrawing(
  title: string,
  order: readonly Job[],
  finishOf: (job: Job) => Exact | undefined = () => undefined,
  current: readonly (string | undefined)[] = [],
): Lanes {
  const { drawn, span } = timeAxis(ZERO, axisEnd(order));
  let time: Exact = ZERO;
  const lanes = order.map((job): Lane => {
    const { name, length, deadline } = job;
    const [start, finish] = [time, finishOf(job)];
    time = finish ?? time;
    const block: Block = finish
      ? { id: name, ...span(min(start, finish), finish), look: 'solid' }
      : { id: name, ...span(ZERO, length), look: 'plain' };
    const [mark, note] = [span(deadline, deadline).to, say`length ${length}, due ${deadline}`];
    return { name, blocks: [block], mark, note, current: current.includes(name) };
  });
  const legend: Lanes['legend'] = [{ look: 'plain', meaning: 'Its length' }];
  if (order.some(finishOf)) legend.push({ look: 'solid', meaning: 'When you run it' });
  legend.push({ look: 'mark', meaning: 'Deadline' });
  return { ...drawn, title, tallies: [], lanes, legend };
}

function axisEnd(jobs: readonly Job[]): Exact {
  return jobs.map(({ deadline }) => deadline).reduce(max, totalLength(jobs));
}
