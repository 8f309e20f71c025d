import { type Asked, at, type BoardRules, type Memo, type Played } from '#engine';
import { DIGITS, findClash } from '../../common/codewords.js';
import {
  mergePrompt,
  ownForestDrawing,
  ownLeaves,
  type OwnTree,
  symbolsIn,
  treeOptions,
  treesNamed,
} from '../../common/own-forest.js';
import type { Problem, Row } from './problem.js';
import { treeOfWords } from './written-tree.js';

const LONGEST_NOTE = 12;

/**
 * A tree builder. A merge puts a digit in front of the codeword of every symbol that it takes.
 * Unfinished codewords do not say which symbols share a tree, so the memo does.
 */
export function board(problem: Problem, asked: Asked): BoardRules<Row> | undefined {
  const { symbols, k } = problem;
  const hasColumn = asked.has('code');
  if (!hasColumn && !asked.has('tree')) return undefined;
  const leaves = ownLeaves(problem);

  return ({ rows, memo }) => {
    // No tree is deeper than it has leaves, so a longer codeword is not drawn.
    const words = symbols.map((_symbol, index) => {
      const word = (hasColumn ? rows[index]?.code : memo[`word ${index}`]) ?? '';
      return word.length > symbols.length ? '' : word;
    });
    const treeOf = (members: readonly number[], depth: number): OwnTree => {
      const leaf = members.find((member) => at(words, member).length === depth);
      if (leaf !== undefined) return at(leaves, leaf);
      const digitOf = (member: number): string => at(words, member).charAt(depth);
      const edges = [...new Set(members.map(digitOf))].sort();
      const children = edges.map((edge) => {
        const below = members.filter((member) => digitOf(member) === edge);
        return { ...treeOf(below, depth + 1), edge };
      });
      // A node with one branch has the same symbols as the node below it.
      const id = `tree ${members.join(' ')}${edges.length > 1 ? '' : ` at ${depth}`}`;
      return { id, text: memo[id]?.trim().slice(0, LONGEST_NOTE) || undefined, children };
    };
    const trees = groupsOf(words, memo).map((members) => treeOf(members, 0));

    const play = (ids: readonly string[]): Played => {
      const [after, remembered] = [[...words], { ...memo }];
      const merged = treesNamed(trees, ids).flatMap((tree, branch) =>
        symbolsIn(tree).map((symbol) => {
          const index = symbols.indexOf(symbol);
          after[index] = DIGITS.charAt(branch) + at(words, index);
          return index;
        }),
      );
      merged.sort((a, b) => a - b);
      for (const index of merged) {
        remembered[`group ${index}`] = String(merged[0]);
        if (!hasColumn) remembered[`word ${index}`] = at(after, index);
      }
      const tree = asked.has('tree') && ids.length === trees.length && treeOfWords(problem, after);
      return {
        edits: hasColumn ? merged.map((row) => ({ row, cells: { code: at(after, row) } })) : [],
        fields: tree ? { tree } : {},
        memo: { ...remembered, latest: `tree ${merged.join(' ')}` },
      };
    };
    const drawing = ownForestDrawing(trees);
    if (trees.length === 1) return { drawing };
    const latest = trees.find(({ id }) => id === memo.latest);
    return {
      drawing,
      note: latest && { key: latest.id, label: 'New tree’s weight (not marked)' },
      choice: {
        prompt: `${mergePrompt(k)} The first gets branch 0.`,
        options: treeOptions(trees),
        least: 2,
        most: Math.min(k, trees.length),
        play,
      },
    };
  };
}

/** Each symbol joins the first tree of its group in which its codeword has room. Typed ones are one group. */
function groupsOf(words: readonly string[], memo: Memo): number[][] {
  const isOneTree = !words.includes('') && !findClash(words);
  if (isOneTree) return [[...words.keys()]];
  const groups: number[][] = [];
  words.forEach((word, index) => {
    const fits = (members: number[]): boolean =>
      memo[`group ${members[0]}`] === memo[`group ${index}`] &&
      !findClash([word, ...members.map((member) => at(words, member))]);
    const group = groups.find(fits);
    if (group) group.push(index);
    else groups.push([index]);
  });
  return groups;
}
