// A forest as the student builds it. Its weights are the ones that they wrote, never our sums.
import { type Drawing, type Exact, type ForestNode, format, type Option } from '#engine';
import type { Weighted } from './weights.js';

export interface OwnTree {
  id: string;
  symbol?: string | undefined;
  weight?: Exact | undefined;
  /** What to show while it has no weight. */
  text?: string | undefined;
  edge?: string;
  children: readonly OwnTree[];
}

export function ownLeaves({ symbols, weights }: Weighted): OwnTree[] {
  return symbols.map((symbol, index) => ({
    id: `leaf ${index}`,
    symbol,
    weight: weights[index],
    children: [],
  }));
}

/** The trees stay in the order given. Sorted by weight, they would show which ones to merge. */
export function ownForestDrawing(trees: readonly OwnTree[]): Drawing<'forest'> {
  const nodes: ForestNode[] = [];
  const add = (tree: OwnTree): number => {
    const { id, symbol, edge } = tree;
    return (
      nodes.push({ id, symbol, weight: textOf(tree), edge, children: tree.children.map(add) }) - 1
    );
  };
  const roots = trees.map(add);
  const title = trees.length > 1 ? 'Your trees' : 'Your tree';
  return { type: 'forest', title, tallies: [], nodes, roots };
}

export function treeOptions(trees: readonly OwnTree[]): Option[] {
  return trees.map((tree) => {
    const name = tree.children.length > 0 ? `Tree of ${symbolsIn(tree).join(' ')}` : tree.symbol;
    const weight = textOf(tree);
    const label = [name, weight && `weight ${weight}`].filter(Boolean).join(', ');
    return { name: tree.id, label, inPicture: true };
  });
}

export function symbolsIn({ symbol, children }: OwnTree): string[] {
  return [...(symbol === undefined ? [] : [symbol]), ...children.flatMap(symbolsIn)];
}

export function treesNamed(trees: readonly OwnTree[], ids: readonly string[]): OwnTree[] {
  return [...new Set(ids)].flatMap((id) => trees.filter((tree) => tree.id === id));
}

export function mergePrompt(k: number): string {
  return k === 2 ? 'Tap two trees to merge them.' : `Tap up to ${k} trees to merge them.`;
}

function textOf({ weight, text }: OwnTree): string | undefined {
  return weight ? format(weight) : text;
}
