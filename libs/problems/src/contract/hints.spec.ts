import { expect, test } from '@jest/globals';
import { openProblem } from '../registry.js';
import { hintOn } from './help.fixture.js';

const edges = ['A B 4', 'A C 1', 'B C 2', 'B D 7', 'C D 9'].map((edge) => edge.split(' '));
const task = openProblem({ kind: 'kruskal', edges });
const first = { edge: 'A-C', take: 'yes', total: '1' };

test.each([
  { edge: 'A-B', take: 'yes', total: '5' },
  { edge: 'A-B', take: 'yes' },
  { edge: 'A-B' },
])('a hint about the early row %j points at the choice, and does not give it away', (row) => {
  const { about, text } = hintOn(task, { rows: [first, row], fields: {} }, 'look');
  expect(about).toBe('mistake');
  expect(text.join(' ')).toContain('Work out “Edge”. Compare');
  expect(text.join(' ')).not.toContain('This row is about');
});
