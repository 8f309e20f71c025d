import { at, counted, type Random } from '#engine';
import type { Tree } from './tree.js';

export const DIGITS = '0123456789abcdefghijklmnopqrstuvwxyz';
const SHOWN_DIGITS = 40;

export function digitsOf(k: number): string[] {
  return [...DIGITS.slice(0, k)];
}

export function digitNoun(k: number): string {
  return k === 2 ? 'bit' : 'digit';
}

/** "3 bits", or "1 digit". */
export function countedDigits(count: number, k: number): string {
  return counted(count, digitNoun(k));
}

/** Cut short, as a student may type any number of digits. */
export function shownDigits(digits: string): string {
  return digits.length > SHOWN_DIGITS ? `${digits.slice(0, SHOWN_DIGITS)}…` : digits;
}

export function reversedDigits(digits: string): string {
  return digits.split('').reverse().join('');
}

/** By symbol index: the path from the root, where child i is on the edge labelled i. */
export function codewordsOf(tree: Tree): string[] {
  const paths = new Array<string>(tree.length).fill('');
  const words: string[] = [];
  for (let node = tree.length - 1; node >= 0; node--) {
    const { leaf, children } = at(tree, node);
    if (leaf !== undefined) words[leaf] = at(paths, node);
    children.forEach((child, digit) => (paths[child] = at(paths, node) + DIGITS.charAt(digit)));
  }
  return words;
}

export function withShuffledChildren(tree: Tree, random: Random): Tree {
  return tree.map((node) => ({ ...node, children: random.shuffled(node.children) }));
}

/** The indexes of the words that are there, in dictionary order. */
export function dictionaryOrder(words: readonly (string | undefined)[]): number[] {
  const written = [...words.keys()].filter((index) => words[index] !== undefined);
  return written.sort((a, b) => {
    const [first = '', second = ''] = [words[a], words[b]];
    return first < second ? -1 : first > second ? 1 : 0;
  });
}

/** The indexes of a word and of one that starts with it. In dictionary order, some such pair meet. */
export function findClash(words: readonly (string | undefined)[]): [number, number] | undefined {
  const order = dictionaryOrder(words);
  for (let place = 1; place < order.length; place++) {
    const [start, whole] = [at(order, place - 1), at(order, place)];
    if (words[whole]?.startsWith(words[start] ?? '')) return [start, whole];
  }
  return undefined;
}

export interface Coded {
  symbol: string;
  word: string;
}

/** A clause on two codewords, one of which starts the other. */
export function describeClash(one: Coded, other: Coded): string {
  const [start, whole] = one.word.length <= other.word.length ? [one, other] : [other, one];
  const word = shownDigits(start.word);
  return start.word === whole.word
    ? `${start.symbol} and ${whole.symbol} have the same codeword, ${word}`
    : `${start.symbol} = ${word} is the start of ${whole.symbol} = ${shownDigits(whole.word)}`;
}

export function areCharacters(symbols: readonly string[]): boolean {
  return symbols.every((symbol) => [...symbol].length === 1);
}

/** A message as it reads: run together, unless some name of its alphabet is longer. */
export function spelled(message: readonly string[], alphabet: readonly string[]): string {
  return message.join(areCharacters(alphabet) ? '' : ' ');
}
