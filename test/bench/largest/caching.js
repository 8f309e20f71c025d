import { times } from '#engine';
import { generateProblem } from '#problems';

const kind = 'caching';
const longName = (page) => `${page}`.padStart(40, 'p');

export const largest = () => [
  {
    name: '300 requests and a cache of 20, generated',
    problem: generateProblem(kind, 'large', { size: 20, length: 300 }),
  },
  { name: '300 different pages', problem: { kind, size: 20, requests: times(300, (i) => i) } },
  {
    name: 'a cycle of 21 pages with names of 40 characters',
    problem: { kind, size: 20, requests: times(300, (i) => longName(i % 21)) },
  },
];
