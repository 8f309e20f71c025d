import {
  type Answer,
  type CellMarks,
  type Form,
  type Grade,
  type Slot,
  earnsCredit,
} from '#engine';
import {
  type AnswerIndex,
  FIELDS,
  ROWS_READ,
  anywhere,
  inPlace,
  itemsOf,
  written,
} from './answer-index.js';

/** A small class says little of how common a value is, so a guess counts as this many variants. */
const GUESS_WEIGHT = 10;
const MOST_DIGITS = 3;
/** Far more answers fit a variant but for a slip than fit it exactly. Each further slip costs more. */
const SLIP_BITS = 5;

export interface Comparison<Owner> {
  answer: Answer;
  form: Form;
  own: { owner: Owner; grade: Grade };
  other: { owner: Owner; grade: Grade };
}

/**
 * How unlikely it is, in bits, that an answer fits the other variant by chance. Only what the
 * student's own variant does not explain counts, and a number counts once however often it recurs.
 */
export function surpriseOf<Owner>(
  { answer, form, own, other }: Comparison<Owner>,
  index: AnswerIndex<Owner>,
): number {
  const { rows, fields } = written({ ...answer, rows: answer.rows.slice(0, ROWS_READ) }, form);
  const marksAt = (grade: Grade, place: number): CellMarks | undefined =>
    place === FIELDS
      ? grade.fields
      : grade.rows.find(({ answerRow }) => answerRow === answer.rows[place]?.number)?.cells;
  const seen = new Set<string>();
  let bits = 0;
  let slips = 0;
  for (const [place, cells] of [...rows.entries(), [FIELDS, fields] as const]) {
    const [ownMarks, otherMarks] = [marksAt(own.grade, place), marksAt(other.grade, place)];
    for (const slot of place === FIELDS ? form.fields : form.columns) {
      const text = cells[slot.key];
      if (text === undefined) continue;
      const ownMark = ownMarks?.[slot.key];
      const otherMark = otherMarks?.[slot.key];
      const items = itemsOf(text);
      const fits = otherMark !== undefined && earnsCredit(otherMark);
      const isTheirs = (item: string): boolean =>
        index.holdersOf(inPlace(place, slot.key, item)).includes(other.owner);
      // A slip that the classmate made too is no reason for doubt.
      if (otherMark && !fits && !items.every(isTheirs)) bits -= SLIP_BITS * ++slips;
      const tells = fits && !(ownMark && earnsCredit(ownMark));
      for (const item of items) {
        const isRepeat = seen.has(item) && slot.type !== 'name' && slot.type !== 'boolean';
        seen.add(item);
        if (!tells || isRepeat) continue;
        const holders = index.holdersOf(inPlace(place, slot.key, item));
        if (holders.includes(own.owner)) continue;
        const isNear = (): boolean =>
          index.holdersOf(anywhere(slot.key, item)).includes(other.owner);
        if (!(otherMark.verdict === 'correct' ? isNear() : isTheirs(item))) continue;
        const others = holders.length - Number(holders.includes(other.owner));
        const guess = chanceOf(slot, item);
        const observed = (others + GUESS_WEIGHT * guess) / (index.size - 2 + GUESS_WEIGHT);
        bits -= Math.log2(Math.max(guess, observed));
      }
    }
  }
  return bits;
}

/** A guess, from its form alone, at the chance that a variant has this value in a given cell. */
function chanceOf({ type, choices }: Slot, item: string): number {
  if (type === 'boolean') return 1 / 2;
  if (type === 'code') return 2 ** -item.length;
  if (type === 'name' || type === 'names') return 1 / (choices?.length ?? 2);
  return 8 ** -Math.min(item.replace(/\D/g, '').length, MOST_DIGITS);
}
