// A stored problem names its proof and a seed. So to add, remove or reorder a proof's lines would give
// students' stored answers another meaning: such a change needs a new id.
//
// A line says which results it uses, and never points at "the last line", so that it reads the same
// in every right order. It needs a line only if it uses that line's name or result.
import type { ShippedProof } from '../proof.js';
import { activityChoice, activitySubstructure } from './activities.js';
import { cutProperty } from './cut-property.js';
import { earliestDeadline } from './earliest-deadline.js';
import { huffmanContraction, huffmanOptimal, huffmanSiblings, huffmanTime } from './huffman.js';
import { knapsackChoice, knapsackSubstructure } from './knapsack.js';

export const SHIPPED_PROOFS = {
  'huffman-siblings': huffmanSiblings,
  'huffman-contraction': huffmanContraction,
  'huffman-optimal': huffmanOptimal,
  'huffman-time': huffmanTime,
  'activity-choice': activityChoice,
  'activity-substructure': activitySubstructure,
  'knapsack-choice': knapsackChoice,
  'knapsack-substructure': knapsackSubstructure,
  'cut-property': cutProperty,
  'earliest-deadline': earliestDeadline,
} satisfies Record<string, ShippedProof>;
export type ShippedId = keyof typeof SHIPPED_PROOFS;
