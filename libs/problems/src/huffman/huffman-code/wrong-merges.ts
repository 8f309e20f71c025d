import { at, compare, equal, type Exact, isZero, sum } from '#engine';
import { dummyCount } from '../../common/huffman.js';
import type { Problem } from './problem.js';

/** A node of the tree that a prefix-free code describes. It is a leaf, or has several children. */
export interface CodeNode {
  path: string;
  symbols: number[];
  weight: Exact;
  /** Lightest first. */
  children: CodeNode[];
  parent?: CodeNode;
  /** Branches that lead nowhere else are not counted, so this can be less than the path's length. */
  depth: number;
}

export interface WrongMerge {
  node: CodeNode;
  /** A lighter node that was left waiting. There is none if the merge only took too few. */
  passedOver?: CodeNode;
}

/** Each wrong merge that is chosen with care multiplies the work, so a long code gets only one. */
const CAREFUL_CHOICES = 3;
const LONG_CODE = 30;

/** Children come before their parent. */
export function nodesOf(words: readonly string[], weights: readonly Exact[]): CodeNode[] {
  const nodes: CodeNode[] = [];
  const build = (symbols: number[], from: number, depth: number): CodeNode => {
    const first = at(words, at(symbols, 0));
    let fork = from;
    while (fork < first.length && symbols.every((s) => words[s]?.[fork] === first[fork])) fork++;
    const digits = new Set(symbols.flatMap((symbol) => words[symbol]?.[fork] ?? []));
    const children = [...digits]
      .map((digit) => symbols.filter((symbol) => words[symbol]?.[fork] === digit))
      .map((branch) => build(branch, fork + 1, depth + 1))
      .sort(byWeight);
    const isLeaf = children.length === 0;
    const weight = isLeaf ? at(weights, at(symbols, 0)) : sum(children.map((c) => c.weight));
    const node = { path: first.slice(0, fork), symbols, weight, children, depth };
    for (const child of children) child.parent = node;
    nodes.push(node);
    return node;
  };
  build([...words.keys()], 0, 0);
  return nodes;
}

/** Whether the path to a node has a digit that tells it from nothing, and so adds to the cost. */
export function wastesDigit({ path, parent, weight }: CodeNode): boolean {
  return path.length > (parent ? parent.path.length + 1 : 0) && !isZero(weight);
}

/**
 * Builds the student's tree as Huffman's algorithm would, and returns the merges at which it cannot.
 * A code does not show the order of its merges, so the order with the fewest wrong ones is sought.
 */
export function wrongMerges({ weights, k }: Problem, nodes: readonly CodeNode[]): WrongMerge[] {
  const firstTake = k - dummyCount(weights.length, k);
  const isLegal = ({ children }: CodeNode, pool: CodeNode[]): boolean =>
    (children.length === k || (children.length === firstTake && pool.length === weights.length)) &&
    children.every((child, place) => equal(child.weight, at(pool, place).weight));

  const replay = (start: CodeNode[], choices: number): WrongMerge[] => {
    const found: WrongMerge[] = [];
    for (let pool = start; pool.length > 1;) {
      const ready = readyMerges(pool, k + 1);
      const legal = ready.find((node) => isLegal(node, pool));
      if (!legal && choices > 0) {
        return ready
          .map((node) => [wrongMerge(node, pool), ...replay(merged(pool, node), choices - 1)])
          .reduce((best, other) => (other.length < best.length ? other : best));
      }
      if (!legal) found.push(wrongMerge(at(ready, 0), pool));
      pool = merged(pool, legal ?? at(ready, 0));
    }
    return found;
  };
  // The short merge is legal only as the first, so among equal weights its leaves go in front.
  const siblings = ({ parent }: CodeNode): number => parent?.children.length ?? 0;
  const leaves = nodes
    .filter(({ children }) => children.length === 0)
    .sort((a, b) => byWeight(a, b) || siblings(a) - siblings(b));
  return replay(leaves, leaves.length > LONG_CODE || k > 3 ? 1 : CAREFUL_CHOICES);
}

/** The first few nodes whose children are all in the pool, by their lightest child. */
function readyMerges(pool: CodeNode[], most: number): CodeNode[] {
  const ready: CodeNode[] = [];
  for (const { parent } of pool) {
    if (!parent || ready.includes(parent)) continue;
    if (parent.children.every((child) => pool.includes(child)) && ready.push(parent) === most)
      break;
  }
  return ready;
}

function merged(pool: CodeNode[], node: CodeNode): CodeNode[] {
  const rest = pool.filter(({ parent }) => parent !== node);
  return rest.toSpliced(rest.findLastIndex((other) => byWeight(other, node) <= 0) + 1, 0, node);
}

function wrongMerge(node: CodeNode, pool: CodeNode[]): WrongMerge {
  const lightest = pool.find(({ parent }) => parent !== node);
  const isLighter = lightest && byWeight(lightest, at(node.children, -1)) < 0;
  return { node, passedOver: isLighter ? lightest : undefined };
}

function byWeight(a: CodeNode, b: CodeNode): number {
  return compare(a.weight, b.weight);
}
