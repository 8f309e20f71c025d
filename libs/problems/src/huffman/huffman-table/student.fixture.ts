import { total as sumOf } from '../../common/brute-force.fixture.js';

const KEYS = {
  list: ['weights', 'total'],
  merge: ['picked', 'sum', 'weights', 'total'],
  pairs: ['picked', 'sum', 'total'],
};

/** Each hook may spoil one part of a step. The student then works on from what they wrote. */
export interface Slips {
  pick?: (list: number[], step: number, lastSum: number) => number[] | undefined;
  sum?: (sum: number, step: number) => number;
  rest?: (rest: number[], step: number, picked: number[]) => number[];
  total?: (total: number, step: number, sum: number) => number;
  dummies?: number;
}

/** Works a table in plain numbers, with no help from the kind. */
export function workTable({ weights, k = 2, layout = 'list' }, slips: Slips = {}) {
  let dummies = 0;
  while ((weights.length + dummies - 1) % (k - 1) !== 0) dummies++;
  dummies = slips.dummies ?? dummies;
  const ascending = (values: number[]) => values.toSorted((a, b) => a - b);
  let list = ascending([...weights, ...Array(dummies).fill(0)]);
  let [sum, total] = [0, 0];
  const rows = [];
  for (let step = 0; list.length > 1; step++) {
    const places = slips.pick?.(list, step, sum) ?? [...list.keys()].slice(0, k);
    const picked = places.map((place) => list[place]);
    const rest = list.filter((_, place) => !places.includes(place));
    sum = slips.sum?.(sumOf(picked), step) ?? sumOf(picked);
    total = slips.total?.(total + sum, step, sum) ?? total + sum;
    list = ascending([...(slips.rest?.(rest, step, picked) ?? rest), sum]);
    const cells = { picked, sum, weights: list, total };
    rows.push(Object.fromEntries(KEYS[layout].map((key) => [key, cells[key]])));
  }
  return { rows, fields: k > 2 ? { dummies } : {} };
}

export const alwaysLastSum: Slips = {
  pick: (list, step, lastSum) => {
    const place = list.indexOf(lastSum);
    return step === 0 ? undefined : [place, place === 0 ? 1 : 0];
  },
};
