import { seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { explaining, grade, gradeByCells, marksOf } from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem, problemForStudents } from '../../registry.js';
import {
  answerOf,
  PARITY,
  rightOrders,
  shownLines,
  smallProof,
  soundOf,
  writing,
} from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import { SHIPPED_PROOFS } from './proofs/index.js';
import { solve, verify } from './solve.js';

const kind = 'proof-order';

/** By the textbook table, with insertions and deletions only. */
function editDistance(from, to): number {
  let row = times(to.length + 1, (j) => j);
  for (const item of from) {
    const next = [row[0] + 1];
    to.forEach((other, j) =>
      next.push(item === other ? row[j] : 1 + Math.min(row[j + 1], next[j])),
    );
    row = next;
  }
  return row.at(-1);
}

test('the credit is (n − d)/n, with the least d over every right order', () => {
  const random = seededRandom('distances');
  const distances = new Set();
  for (let round = 0; round < 120; round++) {
    const problem = smallProof(random, random.between(3, 6));
    const lines = shownLines(problem);
    const orders = rightOrders(lines);
    const n = soundOf(lines).length;
    for (let tried = 0; tried < 15; tried++) {
      let written = tried % 3 === 0 ? random.shuffled(soundOf(lines)) : random.pick(orders);
      for (let edits = random.between(0, 4); edits > 0; edits--) {
        const place = random.between(0, written.length);
        written = random.between(0, 1)
          ? written.toSpliced(place, 1)
          : written.toSpliced(place, 0, random.pick(lines));
      }
      const d = Math.min(...orders.map((order) => editDistance(written, order)));
      distances.add(d);
      explaining({ problem, written }, () => {
        const result = gradeByCells(problem, answerOf(written));
        expect(result.score).toBeCloseTo(Math.max(0, (n - d) / n), 3);
        // The rows marked correct are the ones that such a repair keeps.
        const correct = result.rows.filter(({ verdict }) => verdict === 'correct').length;
        expect(written.length + n - 2 * correct).toBe(d);
      });
    }
  }
  expect([...distances]).toEqual(expect.arrayContaining([0, 1, 2, 3, 4, 5, 6]));
});

describe('feedback', () => {
  const messagesOf = (ids) =>
    marksOf(grade(PARITY, writing(PARITY, ids))).flatMap(({ message }) => message ?? []);

  test.each([
    ['factor square even even-end odd odd-end end', /^The square of 3 is odd\.$/],
    ['factor even even-end odd odd-end sample end', /not part of a right proof/],
    ['end factor even even-end odd odd-end', /too early/],
    ['factor even-end even odd odd-end end', /too early/],
    ['factor even odd odd-end even-end end', /must stay with the rest of that case/],
    ['factor even odd even-end odd-end end', /case/],
    ['factor even odd odd-end end', /leaves out a line/],
  ])('on %s is one message', (ids, message) => {
    expect(messagesOf(ids)).toEqual([expect.stringMatching(message)]);
  });

  test('puts a missing line where it is first needed', () => {
    const { rows } = grade(PARITY, writing(PARITY, 'factor even-end odd odd-end end'));
    expect(rows.map(({ answerRow }) => answerRow)).toEqual([1, undefined, 2, 3, 4, 5]);
  });

  test('names the habit of using every line, and of writing backwards', () => {
    const ruleOf = (ids) => grade(PARITY, writing(PARITY, ids)).wrongRule;
    expect(ruleOf('factor square sample even even-end odd odd-end end')).toBe('every-line');
    expect(ruleOf('end even-end even odd-end odd factor')).toBe('backwards');
  });
});

describe('what a student is sent', () => {
  const problems = times(400, (seed) => generateProblem(kind, `${seed}`, { lines: PARITY.lines }));

  test('holds no id, case or feedback', () => {
    const [problem] = problems;
    expect(problemForStudents(problem)).toEqual({ kind });
    expect(JSON.stringify(openProblem(problem).sheet)).not.toMatch(
      /even-end|"factor"|distractor|square of 3/,
    );
  });

  test('has the same form whichever lines are wrong', () => {
    const honest = PARITY.lines.map((line) => (line.distractor ? { text: line.text } : line));
    const [one, other] = [PARITY, { ...PARITY, lines: honest }].map((problem) => {
      const { sheet } = openProblem(problem);
      return {
        ...sheet,
        figures: sheet.figures.map(({ rows }) => rows.map(([, text]) => text).sort()),
      };
    });
    expect(one).toEqual(other);
  });

  test('gives each line every letter, and none much more often than another', () => {
    const shown = problems.map(shownLines);
    for (const { id } of PARITY.lines) {
      const counts = times(8, (place) => shown.filter((lines) => lines[place].id === id).length);
      expect(Math.min(...counts)).toBeGreaterThan(20);
      expect(Math.max(...counts)).toBeLessThan(85);
    }
  });

  test('shows even a short proof in every order that is not right, down or up', () => {
    const lines = [{ text: 'a' }, { text: 'b', needs: [1] }, { text: 'c', needs: [2] }];
    const orders = times(60, (seed) =>
      shownLines({ kind, lines, seed: `${seed}` })
        .map(({ text }) => text)
        .join(''),
    );
    expect([...new Set(orders)].sort()).toEqual(['acb', 'bac', 'bca', 'cab']);
  });

  test('can be a few of the distractors, drawn for each student', () => {
    const drawn = times(30, (seed) =>
      shownLines(generateProblem(kind, `${seed}`, { distractors: 2 })).filter(
        (line) => line.distractor,
      ),
    );
    expect(new Set(drawn.map(({ length }) => length))).toEqual(new Set([2]));
    expect(new Set(drawn.flat().map(({ id }) => id)).size).toBe(5);
  });
});

// The letters are worked out whenever a problem is opened, and stored answers hold nothing else.
test('a stored problem keeps its letters', () => {
  const problems = [
    PARITY,
    ...Object.keys(SHIPPED_PROOFS).map((proof) => ({ kind, proof, seed: 'pinned' })),
  ];
  const letters = problems.map((problem) =>
    shownLines(problem)
      .map(({ id }) => id)
      .join(' '),
  );
  expect(letters).toMatchSnapshot();
});

test('each check fails on a proof that breaks it', () => {
  const problem = problemSchema.parse({ lines: PARITY.lines });
  const failed = (ids) => {
    const steps = writing(PARITY, ids).rows.map((cells) => ({ cells }));
    return verify(problem, { ...solve(problem), steps }).flatMap(({ name, holds }) =>
      holds ? [] : name,
    );
  };
  expect(failed('factor even even-end odd odd-end end square')).toEqual(['lines']);
  expect(failed('factor even-end even odd odd-end end')).toEqual(['order']);
  expect(failed('factor even odd even-end odd-end end')).toEqual(['cases']);
});

const own = (...lines) => ({
  lines: lines.map((line, index) => ({ text: `Text ${index}`, ...line })),
});

test.each([
  [
    own({ needs: [3] }, { needs: [1] }, { needs: [2] }),
    /lines.0.needs: Lines 1, 2 and 3 need each other in a circle/,
  ],
  [own({}, { needs: [2] }, {}), /lines.1.needs: A line cannot need itself/],
  [own({}, { needs: ['x'] }, {}), /no line "x"/],
  [own({}, { needs: [4] }, {}, { distractor: true }), /Line 4 is a distractor/],
  [own({}, {}, {}, { distractor: true, needs: [1] }), /needs no lines/],
  [own({}, {}, {}, { distractor: true, case: 'a' }), /in no case/],
  [own({}, { needs: [1] }, { feedback: 'No.' }), /Only a distractor has feedback/],
  [own({ case: 'a' }, { needs: [1] }, { case: 'a', needs: [2] }), /keeps each case together/],
  [
    own({ case: 'a' }, { case: 'b', needs: [1] }, { case: 'b' }, { case: 'a', needs: [3] }),
    /keeps each case together/,
  ],
  [own({ id: 'a' }, { id: 'a' }, {}), /lines.1.id: The id "a" is used twice/],
  [own({}, { needs: [1] }, { text: 'Text 0' }), /lines.2.text: Line 1 says the same/],
  [own({}, { needs: [1] }, { text: ' ' }), /cannot be empty/],
  [own({}, { needs: [1] }), /at least 3 lines/],
  [own({}, {}, {}), /every order would be right/],
  [{ ...own({}, {}, {}, { distractor: true }), distractors: 0 }, /every order would be right/],
  [own(...times(27, () => ({}))), /at most 26 lines/],
  [{ ...own({}, { needs: [1] }, {}), proof: 'cut-property' }, /leave "proof" out/],
  [{ proof: 'cut-property', distractors: 9 }, /at most 4/],
  [{ proof: 'fermat' }, /cut-property/],
])('a proof that makes no sense is refused with the reason (%#)', (source, reason) => {
  expect(() => openProblem({ kind, ...source })).toThrow(reason);
  expect(() => generateProblem(kind, 'seed', source)).toThrow(reason);
});
