import { times } from '#engine';
import { generateProblem } from '#problems';

const kind = 'interval-partitioning';
const of300 = (activity) => ({ kind, activities: times(300, activity) });

export const largest = () => [
  { name: '300 activities, generated', problem: generateProblem(kind, 'large', { size: 300 }) },
  { name: '300 equal activities', problem: of300(() => ({ start: 0, finish: 1 })) },
  { name: '300 activities in one room', problem: of300((i) => ({ start: i, finish: i + 1 })) },
  {
    name: '150 rooms that all become free at once',
    problem: of300((i) => (i < 150 ? { start: i, finish: 150 } : { start: i, finish: i + 1 })),
  },
];
