import { times } from '#engine';
import { generateProblem } from '#problems';

const kind = 'stable-matching';
const [proposers, receivers] = ['P', 'R'].map((side) => times(15, (i) => `${side}${i + 1}`));
const alike = (names, list) => Object.fromEntries(names.map((name) => [name, list]));

export const largest = () => [
  { name: '15 on each side, generated', problem: generateProblem(kind, 'large', { size: 15 }) },
  {
    name: '15 on each side, all with the same list',
    problem: {
      kind,
      proposers: alike(proposers, receivers),
      receivers: alike(receivers, proposers.toReversed()),
    },
  },
];
