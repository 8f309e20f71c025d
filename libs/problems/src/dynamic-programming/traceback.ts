// A traceback is judged on the student's own table, which may hold mistakes.
import { equal, type Exact, isZero, numbersIn, type Value } from '#engine';

/** A right traceback through a table with a few mistakes visits far fewer. */
const MOST_STATES = 200_000;

/**
 * The ways back from an entry that a student may take: one that gives the entry as written, or the
 * one that is really `best`. From an entry that no way gives, any way is as good as another.
 */
export function waysBack<Way extends { value: Exact }>(
  ways: readonly Way[],
  entry: Exact,
  best: Exact,
): Way[] {
  const giving = ways.filter((way) => equal(way.value, entry));
  const bestOnes = ways.filter((way) => equal(way.value, best));
  return [...new Set([...giving, ...bestOnes, ...(giving.length > 0 ? [] : ways)])];
}

/** Whether steps lead from `start` to an end. A state is a list of numbers. */
export function reachesEnd<State extends readonly number[]>(
  start: State,
  stepsFrom: (state: State) => readonly State[] | 'end',
): boolean {
  const seen = new Set<string>();
  const waiting = [start];
  for (let state = waiting.pop(); state && seen.size < MOST_STATES; state = waiting.pop()) {
    if (seen.has(String(state))) continue;
    seen.add(String(state));
    const steps = stepsFrom(state);
    if (steps === 'end') return true;
    waiting.push(...steps);
  }
  return false;
}

/** Whether a written optimum is 0, so that its traceback takes nothing. */
export function isNothing(optimum: Value | undefined): boolean {
  return numbersIn({ optimum }).some(isZero);
}
