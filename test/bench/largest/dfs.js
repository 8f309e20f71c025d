import { largestOf } from './bfs.js';

export const largest = () => largestOf('dfs');
