import { type Random, type Task, gradeAnswer, readAnswer, seededRandom, times } from '#engine';
import { generateProblem, openProblem } from '#problems';
import type { Written } from './answer-index.js';
import { LEAST_GAP, Matcher, type Posed } from './matcher.js';

export interface Seat extends Posed {
  task: Task;
  right: Written;
}

export const bytesOf = (answer: Written) => Buffer.from(JSON.stringify(answer));

/** Variants as publishing draws them: all different, for as long as the options allow. */
export function seatClass(kind: string, size: number, options: object = {}): Seat[] {
  const taken = new Set<string>();
  return times(size, (seat) => {
    const drawn = seatFor(generateProblem(kind, `seat ${seat}`, options, (one) => taken.has(one)));
    taken.add(drawn.fingerprint);
    return drawn;
  });
}

export function seatFor(problem: object): Seat {
  const task = openProblem(problem);
  const { fingerprint } = task;
  return { task, fingerprint, problem: JSON.stringify(task.problem), right: task.solve().answer };
}

export async function matcherFor(seats: Seat[], handedIn: Written[] = []) {
  const matcher = new Matcher<Seat>();
  for (const [index, seat] of seats.entries()) {
    await matcher.add(seat, seat.right, handedIn[index] && bytesOf(handedIn[index]));
  }
  return matcher;
}

/** Null if it would be sent back unread. */
export function scoreOf({ task }: Seat, answer: Written): number | null {
  try {
    return gradeAnswer(task, readAnswer(task, answer)).score;
  } catch {
    return null;
  }
}

export function losesMarks(seat: Seat, answer: Written): boolean {
  return (scoreOf(seat, answer) ?? 1) <= 1 - LEAST_GAP;
}

/** The right answer to the problem with one of its numbers misread, if that is a problem too. */
export function misread({ problem }: Seat, random: Random): Written[] {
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
