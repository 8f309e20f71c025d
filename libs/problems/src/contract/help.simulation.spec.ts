import {
  checkRow,
  compareWithSolution,
  drawExample,
  readAnswer,
  seededRandom,
  type Task,
  times,
  UnreadableAnswer,
} from '#engine';
import { describe, expect, test } from '@jest/globals';
import { kinds, openProblem } from '../registry.js';
import { asksFor, openAsking, scoreOf } from './asks.fixture.js';
import { following, hintOn } from './help.fixture.js';
import { explaining } from './oracle.fixture.js';
import { problemsOf } from './problems.fixture.js';

const SMALL_PROBLEMS = 12;

describe.each(kinds.map((kind) => [kind.id, kind] as const))('%s help', (_id, kind) => {
  const { varieties, small } = problemsOf(kind);
  let known: Task[];
  /** Each variety of options, small problems full of ties, and each choice of `ask`. */
  const tasks = (): Task[] => {
    const usual = kind.generate('help', {});
    return (known ??= [
      ...varieties.map((options) => openProblem(kind.generate('help', options))),
      ...small().slice(0, SMALL_PROBLEMS).map(openProblem),
      ...asksFor(usual).flatMap((ask) => openAsking(usual, ask) ?? []),
    ]);
  };
  const forEachTask = (check, every = 1) =>
    tasks().forEach((task, index) => {
      if (index % every > 0) return;
      explaining(task.problem, () => check(task, seededRandom(`help ${index}`)));
    });

  test('leads to full marks, from nothing, from mistakes and from guesses', () => {
    forEachTask((task, random) => {
      // One start for each problem, since every hint on the way marks whole tables.
      const student = random.pick(['one-slip', 'one-wrong-decision', 'guesses', 'blank'] as const);
      const start = (student !== 'blank' && task.simulate(student, random)) || {
        rows: [],
        fields: {},
      };
      explaining(start, () => {
        let answer = start;
        const most = 3 * (start.rows.length + task.solve().steps.length) + 12;
        let hint = hintOn(task, answer);
        for (let taken = 0; hint.about !== 'done' && taken < most; taken++) {
          expect(hint.text.join(' ')).not.toMatch(/undefined|NaN|\[object/);
          answer = following(answer, hint);
          hint = hintOn(task, answer);
        }
        expect(hint).toMatchObject({ about: 'done' });
        expect(scoreOf(task, answer, 0)).toBe(1);
      });
    }, 3);
  });

  test("keeps a student's own tie-breaks, and calls none of them a mistake", () => {
    forEachTask((task, random) => {
      const own = task.simulate('knows-it', random);
      explaining(own, () => {
        const whole = compareWithSolution(task, readAnswer(task, own), task.solve().answer);
        expect(whole.parting.about).toBe('done');
        // An invented instance is right or wrong only as a whole.
        const count = kind.id === 'counterexample' ? own.rows.length : own.rows.length >> 1;
        const given = Object.entries(own.fields).filter(
          ([key]) => kind.id === 'counterexample' && key !== 'greedy' && key !== 'optimal',
        );
        const begun = { rows: own.rows.slice(0, count), fields: Object.fromEntries(given) };
        const [look, step] = (['look', 'step'] as const).map((level) => hintOn(task, begun, level));
        expect(step.about).not.toBe('mistake');
        expect(step.row ?? Infinity).toBeGreaterThan(count);
        expect([look.row, look.field, look.change]).toEqual([step.row, step.field, undefined]);
        expect(look.text.join(' ')).not.toMatch(/undefined|NaN|\[object/);
        if (count > 0)
          expect(checkRow(task, readAnswer(task, begun), count).verdict).toBe('correct');
      });
    });
  });

  test('finds the mistake that marking finds', () => {
    forEachTask((task, random) => {
      const own = task.simulate('one-slip', random) ?? task.simulate('one-wrong-decision', random);
      if (!own || scoreOf(task, own, 0) === 1) return;
      explaining(own, () => {
        const { about, row, change } = hintOn(task, own);
        expect(about).not.toBe('done');
        if (about !== 'mistake' || row === undefined || change.action !== 'write') return;
        expect(checkRow(task, readAnswer(task, own), row).verdict).not.toBe('correct');
      });
    });
  });

  test('has a rule to state, and an example whose solution does not answer the problem', () => {
    for (const options of varieties) {
      const own = openProblem(kind.generate('help', options));
      expect(hintOn(own, { rows: [] }, 'rule').text[0]).toMatch(/\w+ .*\./);
      // Without options, it is treated as a fixed problem.
      const examples = times(2, (isFixed) =>
        drawExample(kind, {
          own,
          options: isFixed ? undefined : options,
          assigned: [own.problem],
          seed: 'example',
          isTaken: () => false,
        }),
      );
      for (const example of examples) {
        expect(example.fingerprint).not.toBe(own.fingerprint);
        const { answer } = example.reference().solution;
        if (answer.rows.length > 0) expect(scoreIfRead(own, answer)).toBeLessThan(1);
      }
    }
  });
});

function scoreIfRead(task: Task, answer): number {
  try {
    return scoreOf(task, answer);
  } catch (error) {
    if (error instanceof UnreadableAnswer) return 0;
    throw error;
  }
}
