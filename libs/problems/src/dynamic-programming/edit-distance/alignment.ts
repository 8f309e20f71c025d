// An alignment is x over y, with gaps. Its clean form is "LOV-E / MOVIE".
import { at, UnreadableCell, VISIBLE_SPACE } from '#engine';
import type { Problem } from './problem.js';

const GAP = '-';
const BETWEEN = ' / ';
const LETTER_OR_GAP = /[\p{L}\p{Nd}*_.~·□␣-]/gu;
const LABEL = /(?<![\p{L}\p{Nd}])[xy]'? ?[=:]/giu;
const FORM = 'Write x and then y, with - for each gap, as in CA-T / CART.';

/** A letter of x over a letter of y. One of them is undefined at a gap. */
export type Pair = readonly [string | undefined, string | undefined];

export function writeAlignment(pairs: readonly Pair[]): string {
  return [0, 1].map((line) => pairs.map((pair) => pair[line] ?? GAP).join('')).join(BETWEEN);
}

export function pairsOf(alignment: string): Pair[] {
  const [top = [], bottom = []] = alignment
    .split(BETWEEN)
    .map((line) => Array.from(line, (sign) => (sign === GAP ? undefined : sign)));
  return top.map((letter, place) => [letter, bottom[place]]);
}

export function costOf(problem: Problem, pairs: readonly Pair[]): number {
  return pairs.reduce((total, [ofX, ofY]) => {
    if (ofX === undefined) return total + problem.insertCost;
    if (ofY === undefined) return total + problem.deleteCost;
    return ofX === ofY ? total : total + problem.substituteCost;
  }, 0);
}

/** The two lines are equally long, so whatever stands between them, they part in the middle. */
export function readAlignment({ x, y }: Problem, typed: string): string | UnreadableCell {
  const hasSpaces = [...x, ...y].includes(VISIBLE_SPACE);
  const text = hasSpaces ? typed.replaceAll('_', VISIBLE_SPACE) : typed;
  const signs = text.replace(LABEL, '').match(LETTER_OR_GAP) ?? [];
  const lines = [signs.slice(0, signs.length / 2), signs.slice(signs.length / 2)];
  const isLetter = (sign: string): boolean =>
    /[\p{L}\p{Nd}]/u.test(sign) || (hasSpaces && sign === VISIBLE_SPACE);
  const spell = (first: readonly string[], second: readonly string[], fold: boolean): boolean =>
    [first, second].every((letters, line) => {
      const [wanted, written] = [letters.join(''), at(lines, line).filter(isLetter).join('')];
      return fold ? wanted.toLowerCase() === written.toLowerCase() : wanted === written;
    });
  const isSwapped = !spell(x, y, false) && (spell(y, x, false) || !spell(x, y, true));
  if (signs.length % 2 === 1 || (isSwapped && !spell(y, x, true))) {
    const reason =
      'An alignment is two lines of the same length. Without their gaps, they are x and y.';
    return new UnreadableCell(
      'not-an-alignment',
      `${reason} ${FORM}${hasSpaces ? ' Write _ for a space.' : ''}`,
    );
  }
  if (isSwapped) lines.reverse();
  let [i, j] = [0, 0];
  const pairs = at(lines, 0).map((sign, place): Pair => [
    isLetter(sign) ? x[i++] : undefined,
    isLetter(at(at(lines, 1), place)) ? y[j++] : undefined,
  ]);
  return writeAlignment(pairs.filter(([ofX, ofY]) => ofX ?? ofY));
}
