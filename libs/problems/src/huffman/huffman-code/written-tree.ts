// The tree itself as an answer, written in brackets: ((A B) C).
import { at, counted, listed, type Mistake, mistake, quote, UnreadableCell } from '#engine';
import { codewordsOf, dictionaryOrder, findClash } from '../../common/codewords.js';
import type { Tree, TreeNode } from '../../common/tree.js';
import type { Problem, Words } from './problem.js';

const PLAIN_NAME = /^[\p{L}\p{N}␣]+$/u;
const TOKEN = /[()[\]{}]|[^\s()[\]{},;"']+/g;
const HOW = 'Write the symbols in brackets, as in ((A B) C), with no weights.';

/** A symbol with punctuation or spaces in it could not be told from the tree's own. */
export function canWriteTree({ symbols }: Problem): boolean {
  return symbols.every((symbol) => PLAIN_NAME.test(symbol));
}

/** The tree of a whole prefix-free code. */
export function treeOfWords({ symbols }: Problem, words: Words): string | undefined {
  if (words.includes(undefined) || findClash(words)) return undefined;
  const below = (members: readonly number[], depth: number): string => {
    if (members.length === 1) return at(symbols, at(members, 0));
    const branches = new Map<string | undefined, number[]>();
    for (const symbol of members) {
      const digit = words[symbol]?.charAt(depth);
      if (!branches.get(digit)?.push(symbol)) branches.set(digit, [symbol]);
    }
    const texts = [...branches.values()].map((branch) => below(branch, depth + 1));
    return texts.length === 1 ? at(texts, 0) : `(${texts.join(' ')})`;
  };
  return below(dictionaryOrder(words), 0);
}

/** The clean form of a typed tree. */
export function readTree({ symbols }: Problem, typed: string): string | UnreadableCell {
  const tree = parse(symbols, typed);
  if (tree instanceof UnreadableCell) return tree;
  const texts: string[] = [];
  for (const { leaf, children } of tree) {
    texts.push(
      leaf === undefined
        ? `(${children.map((child) => texts[child]).join(' ')})`
        : at(symbols, leaf),
    );
  }
  return at(texts, -1);
}

/** The codewords of a tree that `readTree` gave, or why it is no code for these symbols. */
export function wordsOfTree({ symbols, k }: Problem, text: string): string[] | Mistake {
  const tree = parse(symbols, text) as Tree;
  const counts = symbols.map(() => 0);
  for (const { leaf } of tree) if (leaf !== undefined) counts[leaf] = at(counts, leaf) + 1;
  const [lacking, repeated] = [
    symbols.filter((_symbol, index) => counts[index] === 0),
    symbols.filter((_symbol, index) => at(counts, index) > 1),
  ];
  const widest = tree.reduce((most, { children }) => Math.max(most, children.length), 0);
  const fault =
    (repeated.length > 0 && `more than one leaf for ${listed(repeated)}`) ||
    (lacking.length > 0 && `no leaf for ${listed(lacking, 'or')}`) ||
    (widest > k && `a node with ${counted(widest, 'branch', 'branches')}, and ${k} are the most`);
  return fault ? mistake('not-a-code-tree', () => `Your tree has ${fault}.`) : codewordsOf(tree);
}

/** The outermost brackets may be left out, and brackets round one thing mean nothing. */
function parse(symbols: readonly string[], typed: string): Tree | UnreadableCell {
  const indexes = new Map(symbols.map((symbol, index) => [symbol, index]));
  const indexOf = (name: string): number | undefined =>
    indexes.get(name) ?? indexes.get(name.toUpperCase()) ?? indexes.get(name.toLowerCase());
  const unmatched = new UnreadableCell(
    'not-a-tree',
    `The brackets of the tree do not match. ${HOW}`,
  );
  const tree: TreeNode[] = [];
  const open: number[][] = [[]];
  const joined = (children: number[]): number =>
    children.length === 1 ? at(children, 0) : tree.push({ children }) - 1;
  for (const token of typed.match(TOKEN) ?? []) {
    if ('([{'.includes(token)) open.push([]);
    else if (')]}'.includes(token)) {
      const children = open.pop() ?? [];
      if (open.length === 0 || children.length === 0) return unmatched;
      at(open, -1).push(joined(children));
    } else {
      // Symbols of one letter may be run together, as in (AB)C.
      for (const name of indexOf(token) === undefined ? token : [token]) {
        const leaf = indexOf(name);
        if (leaf === undefined) {
          return new UnreadableCell(
            'not-a-tree',
            `${quote(token)} is not one of the symbols. ${HOW}`,
          );
        }
        at(open, -1).push(tree.push({ leaf, children: [] }) - 1);
      }
    }
  }
  if (open.length > 1 || tree.length === 0) return unmatched;
  joined(at(open, 0));
  return tree;
}
