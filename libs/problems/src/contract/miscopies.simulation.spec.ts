import { gradeAnswer, readAnswer, seededRandom, times } from '#engine';
import { expect, test } from '@jest/globals';
import { generateProblem, openProblem } from '../registry.js';
import { explaining } from './oracle.fixture.js';

test.each([
  ['dfs', 'vertex', {}],
  ['dfs', 'vertex', { directed: true }],
  ['bfs', 'vertex', {}],
  ['topological-sort', 'vertex', {}],
  ['stable-matching', 'proposer', {}],
  ['stable-matching', 'receiver', {}],
])('in %s, one miscopied %s costs at most its row, with %j', (kind, key, options) => {
  const random = seededRandom('miscopies');
  times(6, (seed) => {
    const task = openProblem(generateProblem(kind, `${seed}`, options));
    const { rows, fields } = task.simulate('knows-it', random);
    const units = rows.length + Object.keys(fields).length;
    const { choices } = task.sheet.columns.find((column) => column.key === key);
    rows.forEach((row, place) => {
      const name = random.pick(choices.filter((other) => other !== row[key]));
      const answer = { rows: rows.with(place, { ...row, [key]: name }), fields };
      const { score } = gradeAnswer(task, readAnswer(task, answer));
      explaining({ problem: task.problem, answer }, () => {
        expect(score).toBeLessThan(1);
        expect(score).toBeGreaterThan(1 - 1 / units - 0.0001);
      });
    });
  });
});
