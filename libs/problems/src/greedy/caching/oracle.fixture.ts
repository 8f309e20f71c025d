import { times } from '#engine';
import type { Oracle } from '../../contract/oracle.fixture.js';

const kind = 'caching';
const seven = { kind, size: 2, requests: [...'ABCBCAB'] };
const RIGHT = ['- A', '- AB', 'A BC', '- BC', '- BC', 'C AB', '- AB'];
const answer = (lines: string[], misses: number) => ({
  rows: lines.map((line) => line.split(' ')).map(([evict, cache]) => ({ evict, cache })),
  fields: { misses },
});

const waitFor = (page, ahead) => (ahead.includes(page) ? ahead.indexOf(page) : Infinity);
const furthest = ({ cache, ahead }) =>
  cache.filter((page) => cache.every((other) => waitFor(page, ahead) >= waitFor(other, ahead)));

/** Every table of someone who may evict any of the pages that `choices` gives. */
function tables(problem, choices, cache = problem.initial ?? [], rows = [], misses = 0) {
  const { requests, size } = problem;
  const request = requests[rows.length];
  if (request === undefined) return [{ rows, fields: { misses } }];
  const isHit = cache.includes(request);
  const seen = { cache, ahead: requests.slice(rows.length), past: requests.slice(0, rows.length) };
  return (isHit || cache.length < size ? ['-'] : choices(seen)).flatMap((evict) => {
    const after = isHit ? cache : [...cache.filter((page) => page !== evict), request];
    const row = { request, evict, cache: after.join(' ') };
    return tables(problem, choices, after, [...rows, row], misses + (isHit ? 0 : 1));
  });
}
const evicting = (pick) => (problem, random) =>
  tables(problem, (seen) => [pick({ ...seen, random })])[0];
const highest = (rank) =>
  evicting((seen) => seen.cache.toSorted((a, b) => rank(b, seen) - rank(a, seen))[0]);
const count = (page, list) => list.filter((other) => other === page).length;
const right = (problem) => evicting((seen) => furthest(seen)[0])(problem, undefined);

export const oracle: Oracle = {
  varieties: [{ start: 'full' }, { size: 2, length: 8 }, { size: 4 }],
  small: (random) => {
    const size = random.between(1, 3);
    return {
      kind,
      size,
      requests: times(random.between(1, 8), () => random.pick([...'ABCDE'])),
      initial: random.shuffled([...'ABCF']).slice(0, random.pick([0, random.between(0, size)])),
    };
  },
  optimum: (problem) =>
    Math.min(...tables(problem, ({ cache }) => cache).map(({ fields }) => fields.misses)),
  legalAnswers: (problem) => tables(problem, furthest),
  layouts: [{ start: 'full' }],
  guessers: {
    'any page': evicting(({ cache, random }) => random.pick(cache)),
    'the first in the alphabet': evicting(({ cache }) => cache.toSorted()[0]),
    'the page that came in last': evicting(({ cache }) => cache.at(-1)),
    'any page but the one wanted next': evicting(({ cache, ahead, random }) =>
      random.pick(cache.filter((page) => page !== ahead[1])),
    ),
    'one page named, and another taken out': (problem, random) => {
      const { rows, fields } = evicting(({ cache }) => random.pick(cache))(problem, random);
      const named = rows.map((row) => (row.evict === '-' ? row : { ...row, evict: row.cache[0] }));
      return { rows: named, fields };
    },
    'any page, and none named': (problem, random) => {
      const { rows, fields } = evicting(({ cache }) => random.pick(cache))(problem, random);
      return { rows: rows.map((row) => ({ ...row, evict: '-' })), fields };
    },
    'nothing is ever evicted': ({ requests }) => ({ rows: requests.map(() => ({ evict: '-' })) }),
    'the last three requests': ({ requests }) => ({
      rows: requests.map((_page, now) => ({
        evict: requests[now - 3] ?? '-',
        cache: [...new Set(requests.slice(Math.max(now - 2, 0), now + 1))],
      })),
    }),
  },
  wrongRules: {
    'least recently used': highest((page, { past }) => -past.lastIndexOf(page)),
    'most recently used': highest((page, { past }) => past.lastIndexOf(page)),
    'first in, first out': evicting(({ cache }) => cache[0]),
    'least often used so far': highest((page, { past }) => -count(page, past)),
    'least often wanted from now on': highest((page, { ahead }) => -count(page, ahead)),
    'wanted soonest': highest((page, { ahead }) => -Math.min(waitFor(page, ahead), 99)),
  },
  pattern: (problem) =>
    right(problem)
      .rows.map(({ evict }) => evict === '-')
      .join(),
  cases: [
    ...[
      ['not-furthest', answer([...RIGHT.slice(0, 5), 'B AC', 'A BC'], 5)],
      ['evicted-on-hit', answer(RIGHT.with(6, 'A B'), 4)],
      ['evicted-with-room', answer(['- A', 'A B', '- BC', ...RIGHT.slice(3)], 4)],
      ['no-eviction', answer([...RIGHT.slice(0, 5), '- BC', '- BC'], 4)],
    ].map(([code, wrong]) => ({ code, answer: wrong, score: 7 / 8, byCells: 15 / 16 })),
    { code: 'eviction-not-named', answer: answer(RIGHT.with(2, '- BC'), 4), score: 15 / 16 },
    { code: 'wrong-page', answer: answer(RIGHT.with(2, 'B BC'), 4), score: 15 / 16 },
    { code: 'wrong-cache', answer: answer(RIGHT.with(3, '- AB'), 4), score: 15 / 16 },
    { code: 'cold-misses-left-out', answer: answer(RIGHT, 2), score: 7 / 8 },
    { code: 'wrong-misses', answer: answer(RIGHT, 5), score: 7 / 8 },
  ].map((one) => ({ problem: seven, ...one })),
};
