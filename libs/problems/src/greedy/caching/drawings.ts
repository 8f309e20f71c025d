import { at, type Drawings, times, NO_NAME } from '#engine';
import { tally } from '../../common/tally.js';
import { type Block, type Lanes, numberedAxis } from '../scheduling/lanes.js';
import { type Fields, type Problem, type Row } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ requests }) => requests.length,
  taps: { evict: 'Tap the page that you evict, or choose none.' },
  own: ownDrawing,
  frames: (problem, { steps }) =>
    times(steps.length + 1, (done) => [
      cacheDrawing(
        problem,
        steps.slice(0, done).map(({ cells }) => cells.evict ?? NO_NAME),
      ),
    ]),
};

/** The requests, and under each the cache after it. A page stays in its place until it is evicted. */
export function cacheDrawing(
  { size, requests, initial, pages }: Problem,
  evicted: string[],
): Lanes {
  const { drawn, span } = numberedAxis('Request', requests.length);
  const block = (label: string, index: number, look: Block['look']): Block => ({
    id: String(index + 1),
    label,
    ...span(index + 1, index + 1),
    look,
  });
  const cache = [...initial];
  const places = times(Math.min(size, pages.length), (): Block[] => []);
  let misses = 0;
  evicted.forEach((page, index) => {
    const request = at(requests, index);
    const isMiss = !cache.includes(request);
    if (isMiss) cache[page === NO_NAME ? cache.length : cache.indexOf(page)] = request;
    if (isMiss) misses++;
    cache.forEach((kept, place) => {
      at(places, place).push(block(kept, index, isMiss && kept === request ? 'solid' : 'plain'));
    });
  });
  const wanted = requests.map((page, index) => ({
    ...block(page, index, 'dashed'),
    ...(index === evicted.length - 1 && { current: true }),
  }));
  return {
    ...drawn,
    title: evicted.length > 0 ? `After request ${evicted.length}` : 'Before the first request',
    tallies: [tally('Cache', cache.join(' ') || 'empty'), tally('Misses', misses)],
    lanes: [
      { name: 'Page', blocks: wanted },
      ...places.map((blocks, place) => ({ name: `Place ${place + 1}`, blocks })),
    ],
    legend: [
      { look: 'dashed', meaning: 'Requested' },
      { look: 'solid', meaning: 'Brought in on a miss' },
      { look: 'plain', meaning: 'Kept in the cache' },
    ],
  };
}

/** Under each request, the cache as the student has it before that request. The last can be tapped. */
function ownDrawing({ size, requests, initial, pages }: Problem, rows: readonly Row[]): Lanes {
  const { drawn, span } = numberedAxis('Request', requests.length);
  const caches = [initial, ...rows.map(({ cache = [] }) => cache)].slice(0, requests.length);
  const places = times(Math.min(size, pages.length), (place) => ({
    name: `Place ${place + 1}`,
    blocks: caches.flatMap((cache, index): Block[] => {
      const label = [...new Set(cache)][place];
      if (label === undefined) return [];
      const id = index === rows.length ? label : `before ${index + 1}`;
      return [{ id, label, ...span(index + 1, index + 1), look: 'plain' }];
    }),
  }));
  const wanted = requests.map((label, index): Block => ({
    id: `request ${index + 1}`,
    label,
    ...span(index + 1, index + 1),
    look: 'dashed',
    current: index === rows.length,
  }));
  return {
    ...drawn,
    title: 'Your cache',
    tallies: [],
    lanes: [{ name: 'Page', blocks: wanted }, ...places],
    legend: [
      { look: 'dashed', meaning: 'Requested' },
      { look: 'plain', meaning: 'In your cache before it' },
    ],
  };
}
