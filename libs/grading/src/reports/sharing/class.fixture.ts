import { type Random, type Task, gradeAnswer, readAnswer, seededRandom, times } from '#engine';
import { runHere } from '#platform';
import { generateProblem, openProblem } from '#problems';
import { FIT_MARKING, MIN_SCORE_GAP, featuresOfSource } from './compare.work.js';
import { type AnswerText, featuresOf } from './features.js';
import { Matcher, type StoredProblem } from './matcher.js';

export interface TestStudent extends StoredProblem {
  task: Task;
  right: AnswerText;
}

export const bytesOf = (answer: AnswerText) => Buffer.from(JSON.stringify(answer));

/** Draws a variant for each student as publishing does: all different, if the options allow. */
export function makeClass(kind: string, size: number, options: object = {}): TestStudent[] {
  const taken = new Set<string>();
  return times(size, (student) => {
    const drawn = makeStudent(
      generateProblem(kind, `seat ${student}`, options, (one) => taken.has(one)),
    );
    taken.add(drawn.fingerprint);
    return drawn;
  });
}

export function makeStudent(problem: object): TestStudent {
  const task = openProblem(problem);
  const { fingerprint } = task;
  return { task, fingerprint, problem: JSON.stringify(task.problem), right: task.solve().answer };
}

export async function matcherFor(students: TestStudent[], handedIn: AnswerText[] = []) {
  const matcher = new Matcher<TestStudent>(runHere);
  const read = ({ problem }: TestStudent, body: Uint8Array) => featuresOfSource({ problem, body });
  for (const [index, student] of students.entries()) {
    const own = handedIn[index] && (await read(student, bytesOf(handedIn[index])));
    matcher.add(student, featuresOf(student.right), own);
  }
  return {
    match: async (student: TestStudent, body: Uint8Array) =>
      matcher.match(student, body, await read(student, body)),
  };
}

/** Returns null if the answer is unreadable. */
export function scoreOf({ task }: TestStudent, answer: AnswerText): number | null {
  try {
    return gradeAnswer(task, readAnswer(task, answer), FIT_MARKING).score;
  } catch {
    return null;
  }
}

export function losesMarks(student: TestStudent, answer: AnswerText): boolean {
  return (scoreOf(student, answer) ?? 1) <= 1 - MIN_SCORE_GAP;
}

/**
 * The answer of a student who misread one number in the problem and then made no mistake. The list
 * is empty if the changed problem is invalid.
 */
export function misread({ problem }: TestStudent, random: Random): AnswerText[] {
  const numbers = [...problem.matchAll(/(?<=[:,[])\d+(?=[,\]}])/g)];
  if (numbers.length === 0) return [];
  const { 0: number, index } = random.pick(numbers);
  const other = Math.abs(Number(number) + random.pick([-10, -2, -1, 1, 2, 10]));
  try {
    const text = problem.slice(0, index) + other + problem.slice(index + number.length);
    return [openProblem(JSON.parse(text)).solve().answer];
  } catch {
    return [];
  }
}

export const randomFor = (kind: string) => seededRandom(`sharing ${kind}`);
