import { expect, test } from '@jest/globals';
import { extendUrl, nextLink } from './service-urls.js';

const BASE = 'https://lms.example.edu/items';

test("Moodle's query stays behind the path", () => {
  expect(extendUrl(`${BASE}/7/lineitem?type_id=3`, 'scores')).toBe(
    `${BASE}/7/lineitem/scores?type_id=3`,
  );
  expect(extendUrl(`${BASE}?type_id=3`, '', { tag: 'a&b' })).toBe(`${BASE}?type_id=3&tag=a%26b`);
  expect(extendUrl(`${BASE}/7/`, 'results')).toBe(`${BASE}/7/results`);
});

test.each([
  [`<${BASE}?page=1>; rel="current",<${BASE}?page=2>; rel="next"`, `${BASE}?page=2`],
  [`<${BASE}?a=1,2>; title="x"; REL="next last"`, `${BASE}?a=1,2`],
  ['<?page=2>; rel=next', `${BASE}?page=2`],
  // As Node reads the bytes of Moodle's curly quotes.
  [
    Buffer.from(`<${BASE}?a=1&amp;from=5>; rel=“next”, <${BASE}>; rel=“last”`).toString('latin1'),
    `${BASE}?a=1&from=5`,
  ],
  [`<${BASE}?next=1>; rel="last", <${BASE}>; rel="next-archive"`, undefined],
  ['<http://[>; rel="last"', undefined],
  [undefined, undefined],
])('the next page of %s', (header, expected) => {
  expect(nextLink(header, BASE)?.href).toBe(expected);
});
