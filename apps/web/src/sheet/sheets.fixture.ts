import { generateProblem, openProblem } from '#problems';

export const MERGES = openProblem({ kind: 'huffman-table', weights: [7, 1, 3, 1] });
export const CODE = openProblem({ kind: 'huffman-code', weights: [5, 1, 2] });
export const KNAPSACK = openProblem(generateProblem('knapsack-01', 'seed', {}));
export const DECODING = openProblem(generateProblem('prefix-decode', 'seed', {}));
