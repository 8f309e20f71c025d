import type { Unit } from '../unit.js';
import { heapTrace } from './heap-trace/kind.js';
import { huffmanCode } from './huffman-code/kind.js';
import { huffmanExchange } from './huffman-exchange/kind.js';
import { huffmanTable } from './huffman-table/kind.js';
import { prefixDecode } from './prefix-decode/kind.js';
import { treeCost } from './tree-cost/kind.js';

export const huffmanUnit: Unit = {
  id: 'huffman',
  title: 'Huffman coding and optimal merging',
  kinds: [huffmanTable, huffmanCode, treeCost, prefixDecode, huffmanExchange, heapTrace],
};
