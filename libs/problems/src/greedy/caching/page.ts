import {
  about,
  counted,
  type Figure,
  type FormOf,
  integer,
  type SheetText,
  NO_NAME,
} from '#engine';
import { hintsFor } from '../../common/numbers.js';
import { exampleNames, SPARE_ROWS } from '../scheduling/jobs.js';
import { type Fields, type Problem, type Row } from './problem.js';

/** What people write beside a page, or in place of one: "evict B", "B (miss)", "hit". */
const BESIDE_PAGE = /\b(?:cold|compulsory|hit|miss|fault|evict(?:ed|ion)?|page|out)\b|[(),:]/gi;
/** How people show an empty place in the cache: "A _ _". A dash is passed over in any list. */
const EMPTY_PLACE = /(?<![^ ,;|[({])(?:_+|[∅·.]|empty|null|nil)(?![^ ,;|\])}])/gi;

export function form({ requests, initial, pages: inOrderOfUse }: Problem): FormOf<Row, Fields> {
  const pages = inOrderOfUse.toSorted();
  // If the first request is a hit, its row looks just like a copy of the starting row.
  const hasStart = initial.length > 0 && !initial.includes(requests[0] ?? '');
  return {
    columns: [
      {
        key: 'request',
        label: 'Request',
        type: 'name',
        given: true,
        choices: pages,
        aliases: ['page', 'requested', 'page requested', 'reference', 'item'],
      },
      {
        key: 'evict',
        label: 'Evict',
        type: 'name',
        choices: pages,
        none: true,
        blankIsNone: true,
        phrase: 'the page that you evict',
        aliases: [
          'evicted',
          'eviction',
          'page evicted',
          'evicted page',
          'victim',
          'removed',
          'out',
        ],
        respell: (text) => text.replace(BESIDE_PAGE, ' ').trim() || NO_NAME,
      },
      {
        key: 'cache',
        label: 'Cache after',
        before: 'Cache before the request',
        phrase: 'the pages in the cache afterwards',
        type: 'names',
        choices: pages,
        aliases: ['contents', 'cache contents', 'pages in cache', 'frames', 'memory'],
        respell: (text) => text.replace(EMPTY_PLACE, '').replace(/^\s*$/, '{}'),
      },
    ],
    fields: [
      {
        key: 'misses',
        label: 'Misses',
        phrase: 'the number of misses',
        type: 'number',
        aliases: [
          'cache misses',
          'total misses',
          'number of misses',
          'faults',
          'page faults',
          'optimum',
        ],
        hints: hintsFor([], integer(requests.length)),
      },
    ],
    maxRows: requests.length + SPARE_ROWS,
    ...(hasStart && { start: { cache: initial.toSorted() } }),
  };
}

export function page({ size, requests, initial, pages }: Problem): SheetText<Row> {
  const [first, second, third] = exampleNames(pages);
  const listing = (title: string, heading: string, list: readonly string[]): Figure => ({
    type: 'table',
    title,
    headings: [heading],
    rows: [[list.join(list.some((name) => name.includes(' ')) ? '; ' : ' ')]],
  });
  return {
    prompt: `A cache holds ${counted(size, 'page')}${initial.length === 0 ? ' and starts empty' : ''}. Serve these requests with as few misses as possible.`,
    steps: [
      'A request is a miss if its page is not in the cache. The page then comes in.',
      'If the cache is full, first evict (remove) the page whose next request is furthest in the future.',
      'For each request write the page that you evict, and the pages in the cache afterwards.',
      'Then give the number of misses.',
    ],
    conventions: [
      about('evict', 'If no page is evicted, write a dash.'),
      'A page that is never requested again counts as furthest in the future. If there are several, evict any one.',
      about('cache', 'List the pages of the cache in any order.'),
      ...(initial.length < size
        ? [about('misses', 'A request that fills an empty place is a miss too.')]
        : []),
    ],
    example: {
      given: `Row 3 for a cache of 2 pages and the requests ${first} ${second} ${third} ${first} ${second}`,
      row: { request: third, evict: second, cache: [first, third] },
    },
    figures: [
      listing('Requests', 'From first to last', requests),
      ...(initial.length > 0 ? [listing('The cache at the start', 'Pages', initial)] : []),
    ],
    rows: requests.length,
    given: requests.map((request, index) => ({ row: index + 1, cells: { request } })),
  };
}
