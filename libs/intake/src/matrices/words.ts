import { normalise } from '#engine';
import type { Line } from '../files/line.js';

/** Stands for an empty cell between two that are filled. */
export const EMPTY = '?';

/** No line of a matrix is this long, so a longer one is left to the reader of tables. */
const MOST_CHARACTERS = 4000;
const LATEX = /\\(?:begin|end)\{\w{1,12}\}(?:\{[clr|]{1,50}\})?|\\hline|\\\\/g;
const BETWEEN = /[\s;:=&|()[\]{}"\u239b-\u23ad\u2500-\u257f]+|,(?!\d)|(?<!\d),/;
const RULE = /^[-+_~*]{2,}$/;

/**
 * What a line of a matrix holds, without the brackets and signs around it. A comma between digits
 * stays, since it may be part of a number. A cell that is one of `names` stays whole.
 */
export function wordsOf({ cells }: Line, names: readonly string[] = []): string[] {
  if (cells.reduce((length, cell) => length + cell.length + 1, 0) > MOST_CHARACTERS) return [];
  const words = cells.flatMap((cell) => {
    if (names.includes(cell.trim())) return cell.trim();
    if (cell.trim() === '') return EMPTY;
    return normalise(cell.replace(LATEX, ' ')).split(BETWEEN).filter(Boolean);
  });
  if (words.every((word) => word === EMPTY || RULE.test(word))) return [];
  const isFilled = (word: string): boolean => word !== EMPTY;
  return words.slice(words.findIndex(isFilled), words.findLastIndex(isFilled) + 1);
}
