import { seededRandom, times } from '#engine';
import { generateProblem } from '#problems';

const kind = 'max-flow';

export function largest() {
  const random = seededRandom('network');
  const edges = [
    ...times(19, (vertex) => ['S', vertex]),
    ...times(62, (edge) => [edge % 19, 19 + random.between(0, 18)]),
    ...times(19, (vertex) => [19 + vertex, 'T']),
  ].map((ends) => [...ends, random.between(1, 999)]);
  return [
    { name: '16 vertices, generated', problem: generateProblem(kind, 'large', { size: 16 }) },
    { name: '40 vertices and 100 edges', problem: { kind, edges, source: 'S', sink: 'T' } },
  ];
}
