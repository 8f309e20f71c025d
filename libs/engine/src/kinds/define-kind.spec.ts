import { expect, test } from '@jest/globals';
import * as z from 'zod';
import { times } from '../arrays.js';
import { gradeAnswer } from '../marking/grade.js';
import { markNumber } from '../marking/mark-field.js';
import { wrong } from '../marking/marks.js';
import { equal, integer } from '../numbers/exact.js';
import { readAnswer } from '../reading/read-answer.js';
import { defineKind } from './define-kind.js';

/** A kind that the engine has never heard of: double a number. */
const doubling = (changes = {}) =>
  defineKind({
    id: 'doubling',
    optionsSchema: z.strictObject({ most: z.int().default(1000) }),
    problemSchema: z.strictObject({ n: z.int() }),
    generator: {
      size: () => 1,
      draw: ({ most }, random) => {
        const n = random.between(0, most);
        if (n === 0) return 'doubling 0 changes nothing.';
        return { problem: { n }, shape: n % 2, effort: n };
      },
    },
    identity: ({ n }) => `${n}`,
    form: () => ({ columns: [], fields: [{ key: 'twice', label: 'Twice', type: 'number' }] }),
    solve: ({ n }) => ({ steps: [], fields: { twice: integer(2 * n) }, notes: [], figures: [] }),
    verify: ({ n }, { fields }) => [
      { name: 'half', claim: 'Half of it is n.', holds: equal(fields.twice.div(2), integer(n)) },
    ],
    codes: {},
    marker: ({ n }) => ({
      wrongRules: () => [],
      mark: ({ fields }) => ({
        rows: [],
        fields: {
          twice: markNumber(fields.twice, { right: integer(2 * n) }, () => wrong('off', 'No.')),
        },
      }),
    }),
    ...changes,
  });

test('a new kind is generated, solved, read and marked with no other change', () => {
  const kind = doubling();
  const task = kind.open(kind.generate('seed', {}));
  const score = (answer) => gradeAnswer(task, readAnswer(task, answer)).score;
  expect(score(task.reference().solution)).toBe(1);
  expect(score({ rows: [], fields: { twice: 1 } })).toBe(0);
});

test('a solution that fails its check is never handed out as a reference', () => {
  const kind = doubling({ solve: () => ({ steps: [], fields: { twice: integer(5) } }) });
  expect(() => kind.open({ kind: 'doubling', n: 2 }).reference()).toThrow(/failed its half check/);
});

test('variants share their shape, and are near in effort', () => {
  const kind = doubling();
  const drawn = times(100, (seed) => kind.generate(`${seed}`, {}).n);
  expect(new Set(drawn.map((n) => n % 2)).size).toBe(1);
  expect(Math.max(...drawn) / Math.min(...drawn)).toBeLessThan(1.36);
  expect(new Set(drawn).size).toBeGreaterThan(30);
});

test('a problem depends on its seed and options, and not on what was generated before', () => {
  const used = doubling();
  times(300, (most) => used.generate('other', { most: most + 1 }));
  expect(used.generate('seed', {})).toEqual(doubling().generate('seed', {}));
});

test("options that cannot be met are refused with the generator's reason", () => {
  expect(() => doubling().generate('seed', { most: 0 })).toThrow(/doubling 0 changes nothing/);
});
