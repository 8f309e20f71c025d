import { quote } from '#engine';
import type { Problem } from './problem.js';

interface Story {
  setting: (k: number, text: string | undefined) => string;
  /** What the last running total means. */
  cost: (k: number) => string;
  headings: [string, string];
}

const code = (k: number): string => (k === 2 ? 'binary code' : `code with ${k} digits`);
const digits = (k: number): string => (k === 2 ? 'bits' : 'digits');

export const STORIES: Record<Problem['story'], Story> = {
  plain: {
    setting: (k) => `Run Huffman's algorithm on these weights${k > 2 ? `, ${k} at a time` : ''}.`,
    cost: () => 'the total cost of the tree, not an average',
    headings: ['Symbol', 'Weight'],
  },
  document: {
    setting: (k, text) =>
      `The table shows how often each character occurs in ${text === undefined ? 'a document' : quote(text)}. Use these counts as weights, and find the length of the text in the best ${code(k)}.`,
    cost: (k) => `the length of the whole coded text in ${digits(k)}, not an average`,
    headings: ['Character', 'Occurrences'],
  },
  'sorted-runs': {
    setting: (k) =>
      `Merge these sorted runs into one, ${k} at a time, with as few record moves as possible. A merge moves each of its records once, so use the lengths as weights.`,
    cost: () => 'the number of record moves in all',
    headings: ['Run', 'Records'],
  },
  messages: {
    setting: (k) =>
      `A station sends each of these messages as often as shown. Use these counts as weights, and find how many ${digits(k)} it sends with the best ${code(k)}.`,
    cost: (k) => `the number of ${digits(k)} sent in all, not an average`,
    headings: ['Message', 'Times sent'],
  },
  probabilities: {
    setting: (k) =>
      `A source sends these symbols with the probabilities shown. Find the average codeword length of the best ${code(k)}, with the probabilities as weights.`,
    cost: (k) => `the average number of ${digits(k)} per symbol`,
    headings: ['Symbol', 'Probability'],
  },
};
