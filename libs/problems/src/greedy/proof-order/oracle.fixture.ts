import { times } from '#engine';
import { permutations } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { openProblem } from '../../registry.js';
import { SHIPPED_PROOFS } from './proofs/index.js';

const kind = 'proof-order';

/** The author's lines in the order shown, each with the letter that the sheet gives it. */
export function shownLines(problem) {
  const lines = (problem.lines ?? SHIPPED_PROOFS[problem.proof].lines).map((line, index) => ({
    ...line,
    id: String(line.id ?? index + 1),
    needs: (line.needs ?? []).map(String),
  }));
  const { rows } = openProblem(problem).sheet.figures.at(-1);
  return rows.map(([letter, text]) => ({ ...lines.find((line) => line.text === text), letter }));
}

export const answerOf = (lines) => ({ rows: lines.map(({ letter }) => ({ line: letter })) });

/** The answer that lists the lines with these ids. */
export function writing(problem, ids: string) {
  const lines = shownLines(problem);
  return answerOf(ids.split(' ').map((id) => lines.find((line) => line.id === id)));
}

function isRightOrder(order): boolean {
  return order.every((line, place) => {
    const earlier = order.slice(0, place);
    const resumesCase =
      line.case &&
      earlier.some((other) => other.case === line.case) &&
      earlier.at(-1).case !== line.case;
    return !resumesCase && line.needs.every((id) => earlier.some((other) => other.id === id));
  });
}

export const soundOf = (lines) => lines.filter((line) => !line.distractor);
export const rightOrders = (lines) => permutations(soundOf(lines)).filter(isRightOrder);

/** The lines are made in a right order, with each case in one run, and are then shuffled. */
export function smallProof(random, count = random.between(3, 5)) {
  let run = 0;
  const sound = times(count, (index) => {
    if (random.between(0, 2) === 0) run++;
    const needs = times(index, (other) => `s${other}`).filter(
      (id) => random.between(0, 3) === 0 || (id === 's0' && index === count - 1),
    );
    return {
      id: `s${index}`,
      text: `Step ${index}`,
      needs,
      ...(run % 3 !== 2 && { case: `c${run}` }),
    };
  });
  const wrong = times(random.between(0, 2), (index) => ({
    id: `d${index}`,
    text: `Fallacy ${index}`,
    distractor: true,
  }));
  return { kind, lines: random.shuffled([...sound, ...wrong]), seed: `${random.between(0, 999)}` };
}

export const PARITY = {
  kind,
  claim: 'n² + n is even.',
  lines: [
    { id: 'factor', text: 'n² + n = n(n + 1).' },
    { id: 'even', text: 'Suppose that n is even.', needs: ['factor'], case: 'even' },
    { id: 'even-end', text: 'The factor n makes the product even.', needs: ['even'], case: 'even' },
    { id: 'odd', text: 'Suppose that n is odd.', needs: ['factor'], case: 'odd' },
    {
      id: 'odd-end',
      text: 'The factor n + 1 makes the product even.',
      needs: ['odd'],
      case: 'odd',
    },
    { id: 'end', text: 'The product is even in both cases.', needs: ['even-end', 'odd-end'] },
    { id: 'square', text: 'n² is even.', distractor: true, feedback: 'The square of 3 is odd.' },
    { id: 'sample', text: 'It holds for n = 2, so it always holds.', distractor: true },
  ],
};

const OPENS = /^(Let|Among|Suppose|We use|Base|Inductive|The case)/;
const wordsOf = (text) => new Set(text.toLowerCase().match(/[a-z]{2,}/g));
const overlap = (a, b) => [...wordsOf(a)].filter((word) => wordsOf(b).has(word)).length;
/** Proofs tend to bring their capital letters in by the alphabet. */
const lastCapital = ({ text }) =>
  Math.max(0, ...(text.match(/\b[B-Z]\b/g) ?? []).map((c) => c.charCodeAt(0)));

/** Lines that open something come first, and those that sound like the claim last. */
function byCues(problem, lines, random) {
  const { claim } = SHIPPED_PROOFS[problem.proof];
  const rank = ({ text }) => (OPENS.test(text) ? -1 : overlap(text, claim));
  return random.shuffled(lines).sort((a, b) => rank(a) - rank(b));
}

function byCapitals(lines, random) {
  const rank = (line) => 2 * lastCapital(line) - Number(OPENS.test(line.text));
  return random.shuffled(lines).sort((a, b) => rank(a) - rank(b));
}

/** They are even told how many of the lines are wrong. */
const guesser = (pick) => (problem, random) => {
  const lines = shownLines(problem);
  return answerOf(pick({ problem, lines, random, count: soundOf(lines).length }));
};
const longest = (lines, count) =>
  lines.toSorted((a, b) => b.text.length - a.text.length).slice(0, count);
const withoutSweepingWords = (lines) =>
  lines.filter(({ text }) => !/\b(any|always|only|exactly|must)\b/.test(text));
const authorsOrder = (problem) =>
  soundOf(SHIPPED_PROOFS[problem.proof].lines).map(({ id }) =>
    shownLines(problem).find((line) => line.id === id),
  );

const parity = (code, ids, score, byCells?) => ({
  code,
  problem: PARITY,
  answer: writing(PARITY, ids),
  score,
  byCells,
});
const others = Object.keys(SHIPPED_PROOFS).filter((proof) => proof !== 'activity-choice');

export const oracle: Oracle = {
  varieties: [
    ...others.map((proof) => ({ proof })),
    { distractors: 2 },
    { claim: PARITY.claim, setting: 'n is a whole number.', lines: PARITY.lines },
  ],
  layouts: others.map((proof) => ({ proof })),
  small: (random) => smallProof(random),
  optimum: () => undefined,
  legalAnswers: (problem) => rightOrders(shownLines(problem)).map(answerOf),
  guessers: {
    'every line, as shown': guesser(({ lines }) => lines),
    'every line, from the bottom up': guesser(({ lines }) => lines.toReversed()),
    'the right lines, at random': guesser(({ lines, random }) => random.shuffled(soundOf(lines))),
    'the right lines, as shown': guesser(({ lines }) => soundOf(lines)),
    'the longest lines, shortest first': guesser(({ lines, count }) =>
      longest(lines, count).reverse(),
    ),
    'any lines, by their opening words': guesser(({ problem, lines, random, count }) =>
      byCues(problem, random.shuffled(lines).slice(0, count), random),
    ),
    'no sweeping words, by their opening words': guesser(({ problem, lines, random }) =>
      byCues(problem, withoutSweepingWords(lines), random),
    ),
    'no sweeping words, by their capital letters': guesser(({ lines, random }) =>
      byCapitals(withoutSweepingWords(lines), random),
    ),
    'only the lines that open something': guesser(({ lines, random }) =>
      byCapitals(
        lines.filter(({ text }) => OPENS.test(text)),
        random,
      ),
    ),
  },
  wrongRules: {
    'believes every line': (problem) =>
      answerOf([
        ...authorsOrder(problem),
        ...shownLines(problem).filter((line) => line.distractor),
      ]),
    'starts from the claim': (problem) => answerOf(authorsOrder(problem).reverse()),
    'leaves out every other line': (problem) =>
      answerOf(authorsOrder(problem).filter((_, place) => place % 2 === 1)),
  },
  pattern: (problem) =>
    shownLines(problem)
      .map(({ id }) => id)
      .join(),
  cases: [
    parity('fallacy', 'factor square even even-end odd odd-end end', 5 / 6),
    parity('fallacy', 'factor even square odd odd-end end', 4 / 6),
    parity('too-early', 'end factor odd odd-end even even-end', 4 / 6),
    parity('too-late', 'even even-end odd odd-end end factor', 4 / 6),
    parity('split-case', 'factor even odd even-end odd-end end', 4 / 6),
    parity('missing-line', 'factor odd odd-end even even-end', 5 / 6),
    parity('missing-line', 'factor odd odd-end end', 4 / 9, 4 / 6),
    parity('repeated-step', 'factor even even-end factor odd odd-end end', 5 / 6),
  ],
};
