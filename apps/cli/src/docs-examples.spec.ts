import { readFileSync } from 'node:fs';
import { gradeAnswer } from '#engine';
import { readAnswerFile } from '#intake';
import { kinds, openProblem } from '#problems';
import { expect, test } from '@jest/globals';
import { printGrade } from './print/grade.js';

const EXAMPLE = /```json\n([^`]+)```[^]*?```csv\n([^`]+)```[^]*?```text\n([^`]+)```/;
const page = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');

test.each(kinds.map(({ id }) => id))('the page of %s shows a real marked example', async (id) => {
  const [, problem, csv, shown] = EXAMPLE.exec(page(`docs/kinds/${id}.md`));
  const task = openProblem(JSON.parse(problem));
  const answer = await readAnswerFile(task, Buffer.from(csv));
  expect(task.kind).toBe(id);
  expect(shown.trim()).toBe(printGrade('answer.csv', task.form, answer, gradeAnswer(task, answer)));
});

test.each(kinds.map((kind) => [kind.id, kind]))('the page of %s lists its codes', (id, kind) => {
  const text = page(`docs/kinds/${id}.md`);
  expect(Object.keys(kind.codes).filter((code) => !text.includes(`\`${code}\``))).toEqual([]);
});
