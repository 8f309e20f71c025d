import { add, at, compare, sum } from '#engine';
import { costOf, type SolvedProblem, type Words } from './problem.js';

/**
 * Shannon–Fano coding cuts the sorted list where its parts are closest in weight, and goes on in
 * each part. These are its codes with ties cut early and with ties cut late, the cheaper first.
 */
export function splitFromTop(problem: SolvedProblem): Words[] {
  const codes = [false, true].map((cutsLate) => {
    const words: string[] = [];
    const split = (symbols: number[], path: string): void => {
      if (symbols.length === 1) {
        words[at(symbols, 0)] = path;
        return;
      }
      const weights = symbols.map((symbol) => at(problem.weights, symbol));
      let [cut, before, after] = [1, at(weights, 0), sum(weights.slice(2))];
      // The next symbol joins the lighter side.
      while (cut < symbols.length - 1 && compare(before, after) < Number(cutsLate)) {
        before = add(before, at(weights, cut++));
        after = after.sub(at(weights, cut));
      }
      split(symbols.slice(0, cut), `${path}0`);
      split(symbols.slice(cut), `${path}1`);
    };
    split(problem.heaviestFirst, '');
    return words;
  });
  return codes.sort((a, b) => compare(costOf(problem, a), costOf(problem, b)));
}

/**
 * The fewest wrong merges that a top-down split of these whole numbers amounts to. The generator asks
 * this of many lists, for which the marker is too slow. Right merges take the weights in ascending
 * order, so of two merges whose pairs of weights overlap, one is wrong.
 */
export function countTopDownMistakes(descending: readonly number[], leastCost: number): number {
  const totals = [0];
  for (const weight of descending) totals.push(at(totals, -1) + weight);
  const weigh = (from: number, to: number): number => at(totals, to) - at(totals, from);
  const count = (cutsLate: number): number => {
    const pairs: { light: number; heavy: number }[] = [];
    let cost = 0;
    const split = (from: number, to: number): void => {
      if (to - from < 2) return;
      let cut = from + 1;
      while (cut < to - 1 && weigh(from, cut) < weigh(cut + 1, to) + cutsLate) cut++;
      const [left, right] = [weigh(from, cut), weigh(cut, to)];
      pairs.push({ light: Math.min(left, right), heavy: Math.max(left, right) });
      cost += left + right;
      split(from, cut);
      split(cut, to);
    };
    split(0, descending.length);
    if (cost === leastCost) return 0;
    let [reached, mistakes] = [0, 0];
    for (const { light, heavy } of pairs.sort((a, b) => a.heavy - b.heavy || a.light - b.light)) {
      if (light < reached) mistakes++;
      else reached = heavy;
    }
    return mistakes;
  };
  const early = count(0);
  return early && Math.min(early, count(1));
}
