import { at, type Drawing, type Drawings, type ForestNode, times } from '#engine';
import { spelled } from '../../common/codewords.js';
import { treeDrawing, withPaths } from '../../common/forest-drawing.js';
import { tally } from '../../common/tally.js';
import type { Code } from './code.js';
import type { Fields, Problem, Row } from './problem.js';

/** A code of long words has many nodes for few symbols. */
const NODES_PER_SYMBOL = 3;

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ code, decoding }) =>
    Math.max(
      code.symbols.length,
      decoding?.message.length ?? 0,
      prefixesOf(code).length / NODES_PER_SYMBOL,
    ),
  // The student picks where to cut the bits. A leaf could be tapped only if it were the right one.
  taps: {},
  own: ({ code, decoding }, rows) => {
    const read = rows.flatMap((row) => row.code ?? []);
    const rest = decoding?.bits.slice(read.join('').length) ?? '';
    return {
      ...treeDrawing('The code, and what you have read', nodesOf(code)),
      tape: { read, rest },
    };
  },
  frames: ({ code, decoding }, { fields: { pair = [] } }) => {
    const nodes = nodesOf(code);
    const pathsTo = (words: readonly string[]): ForestNode[] =>
      withPaths(nodes, (node) => words.some((word) => node.id === idOf(word)));
    if (!decoding) {
      return [[treeDrawing('The code as a tree', pathsTo(pair.map((name) => code.wordOf(name))))]];
    }
    return times(decoding.message.length + 1, (done): Drawing[] => {
      const entries = decoding.message.slice(0, done);
      const read = entries.map((entry) => entry.word);
      const text = spelled(
        entries.map((entry) => entry.symbol),
        code.symbols,
      );
      const tallies = done > 0 ? [tally('Decoded', text)] : [];
      const drawing = treeDrawing('The path through the code', pathsTo(read.slice(-1)), tallies);
      return [{ ...drawing, tape: { read, rest: decoding.bits.slice(read.join('').length) } }];
    });
  },
};

function idOf(prefix: string): string {
  return `path ${prefix}`;
}

function prefixesOf({ words }: Code): string[] {
  return [...new Set(words.flatMap((word) => times(word.length + 1, (end) => word.slice(0, end))))];
}

/** The code need not be prefix-free, so an inner node may have a symbol, and a node several. */
function nodesOf(code: Code): ForestNode[] {
  const prefixes = prefixesOf(code).sort().reverse();
  const nodes = prefixes.map((prefix): ForestNode => {
    const symbols = code.symbols.filter((_, index) => code.words[index] === prefix);
    return {
      id: idOf(prefix),
      ...(symbols.length > 0 && { symbol: symbols.join(', ') }),
      ...(prefix !== '' && { edge: prefix.slice(-1) }),
      children: [],
    };
  });
  prefixes.forEach((prefix, index) => {
    if (prefix !== '') at(nodes, prefixes.indexOf(prefix.slice(0, -1))).children.unshift(index);
  });
  return nodes;
}
