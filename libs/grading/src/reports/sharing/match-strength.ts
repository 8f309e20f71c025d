import { type CellMarks, type Sheet, type Slot, earnsCredit } from '#engine';
import type { AnswerIndex } from './answer-index.js';
import {
  type AnswerText,
  FIELDS_PLACE,
  columnFeature,
  cellFeature,
  itemsOf,
  listFeature,
} from './features.js';

/**
 * A small class says little about how common a value is. So the frequency seen in the class is
 * blended with `priorChance`, which counts as much as this many variants.
 */
const PRIOR_WEIGHT = 10;
const MAX_DIGITS = 3;
/**
 * Many more answers fit a variant nearly than exactly, so each cell that is wrong for the other
 * variant weakens the match: the first by this many bits, the second by twice as many, and so on.
 */
const SLIP_BITS = 5;

/** The marks of an answer's cells, with a row for each of its rows. */
export interface Marks {
  rows: CellMarks[];
  fields: CellMarks;
}

/** The first rows of an answer, with their marks on the student's own variant and on another. */
export interface Comparison {
  answer: AnswerText;
  slots: Pick<Sheet, 'columns' | 'fields'>;
  own: Marks;
  other: Marks;
}

/**
 * How unlikely it is that an answer fits the other variant by chance, in bits: 20 bits is about one
 * in a million. Only values that are right for the other variant and wrong for the student's own
 * are evidence, and a number counts once however often it recurs.
 */
export function matchStrengthInBits(
  { answer: { rows, fields }, slots, own, other }: Comparison,
  owners: { own: number; other: number },
  index: AnswerIndex,
): number {
  const marksAt = (marks: Marks, place: number): CellMarks | undefined =>
    place === FIELDS_PLACE ? marks.fields : marks.rows[place];
  /** The strength of a feature that the other variant has and the student's own lacks, or else 0. */
  const bitsOf = (prior: number, feature: number): number => {
    const holders = index.ownersOf(feature);
    if (holders.includes(owners.own) || !holders.includes(owners.other)) return 0;
    const observed = (holders.length - 1 + PRIOR_WEIGHT * prior) / (index.size - 2 + PRIOR_WEIGHT);
    return -Math.log2(Math.max(prior, observed));
  };
  const seen = new Set<string>();
  let bits = 0;
  let slips = 0;
  for (const [place, cells] of [...rows.entries(), [FIELDS_PLACE, fields] as const]) {
    const [ownMarks, otherMarks] = [marksAt(own, place), marksAt(other, place)];
    for (const slot of place === FIELDS_PLACE ? slots.fields : slots.columns) {
      const text = cells[slot.key];
      if (text === undefined) continue;
      const ownMark = ownMarks?.[slot.key];
      const otherMark = otherMarks?.[slot.key];
      const items = itemsOf(text);
      const fits = otherMark !== undefined && earnsCredit(otherMark);
      const otherHasInCell = (item: string): boolean =>
        index.ownersOf(cellFeature(place, slot.key, item)).includes(owners.other);
      // A mistake that the classmate made too does not weaken the match.
      if (otherMark && !fits && !items.every(otherHasInCell)) bits -= SLIP_BITS * ++slips;
      // Some lines of any list are in order by chance, so their own marks say nothing of its source.
      const fitsOwn = slot.linesIn === undefined && ownMark && earnsCredit(ownMark);
      const fitsOnlyOther = fits && !fitsOwn;
      // An order of the same names differs only as a whole. It follows from the row above by a
      // swap, so it counts as two names do.
      const isOrder = slot.type === 'names' && slot.ordered && !slot.headings;
      if (isOrder && place !== FIELDS_PLACE && fitsOnlyOther && !seen.has(text)) {
        bits += bitsOf(priorChance(slot, text) ** 2, listFeature(slot.key, items));
        seen.add(text);
      }
      // A given column in which names recur, such as a cache's requests, is a variant's own data.
      if (slot.given && rows.length > 2 * (slot.choices?.length ?? Infinity)) {
        bits += bitsOf(priorChance(slot, text), cellFeature(place, slot.key, text));
      }
      for (const [box, item] of items.entries()) {
        // Equal distances to two vertices are two facts, though a box often repeats the one above.
        const fact = slot.headings ? `${slot.key} ${box} ${item}` : item;
        const isRepeat = seen.has(fact) && slot.type !== 'name' && slot.type !== 'boolean';
        seen.add(fact);
        if (!fitsOnlyOther || isRepeat) continue;
        const holders = index.ownersOf(cellFeature(place, slot.key, item));
        // The student's own variant may have the same number in another box.
        const isWrongBox = ownMark?.entries?.[box]?.verdict === 'wrong';
        if (holders.includes(owners.own) && !isWrongBox) continue;
        const otherHasInColumn = (): boolean =>
          index.ownersOf(columnFeature(slot.key, item)).includes(owners.other);
        if (!(otherMark.verdict === 'correct' ? otherHasInColumn() : otherHasInCell(item)))
          continue;
        const others = holders.length - Number(holders.includes(owners.other));
        const prior = priorChance(slot, item);
        const observed = (others + PRIOR_WEIGHT * prior) / (index.size - 2 + PRIOR_WEIGHT);
        bits -= Math.log2(Math.max(prior, observed));
      }
    }
  }
  return bits;
}

/**
 * Estimates, from a value's type and length alone, the chance that a variant has it in a given
 * cell.
 */
function priorChance({ type, choices }: Slot, item: string): number {
  if (type === 'boolean') return 1 / 2;
  if (type === 'code') return 2 ** -item.length;
  if (type === 'name' || type === 'names') return 1 / (choices?.length ?? 2);
  return 8 ** -Math.min(item.replace(/\D/g, '').length, MAX_DIGITS);
}
