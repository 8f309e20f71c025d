import { times } from '#engine';
import { generateProblem } from '#problems';
import { longNumbers } from '../long-numbers.js';

const kind = 'kruskal';

/** 300 edges on 100 vertices. The last vertex has only the last edge, so every edge gets a row. */
function edges(weights, nameOf = (vertex) => `v${vertex}`) {
  const ring = times(299, (i) => [i % 99, (i + 1 + Math.floor(i / 99)) % 99]);
  return [...ring, [98, 99]].map((ends, index) => [...ends.map(nameOf), weights[index]]);
}

const rising = longNumbers(300).sort((a, b) => (BigInt(a) < BigInt(b) ? -1 : 1));
const equal = times(300, () => 1);
const longName = (vertex) => `${vertex}`.padStart(40, 'v');

export const largest = () => [
  { name: '100 vertices, generated', problem: generateProblem(kind, 'large', { size: 100 }) },
  { name: '300 weights of 40 digits', problem: { kind, edges: edges(rising) } },
  { name: '300 equal weights', problem: { kind, edges: edges(equal) } },
  { name: '300 equal weights, taken only', problem: { kind, edges: edges(equal), rows: 'taken' } },
  {
    name: '300 edges, components with names of 40 characters',
    problem: { kind, edges: edges(rising, longName), components: true, tieBreak: 'alphabetical' },
  },
];
