import { type Answer, type Form, type Solution, type TextCells, writeCells } from '#engine';

/** An answer with every cell as text in its standard form, so that answers can be compared. */
export type AnswerText = Solution['answer'];

/**
 * What an answer is searched by, each feature once. A feature is a 32-bit hash, because a large
 * class has millions of them. Two that collide only make a value seem a little more common.
 */
export type Features = Int32Array;

/**
 * Only the first rows of an answer are compared. They identify its variant, and keep the index
 * small.
 */
export const MAX_ROWS = 16;
const MAX_ITEMS = 16;
/** The row index that stands for an answer's single fields. Real rows count from 0. */
export const FIELDS_PLACE = -1;

export function toAnswerText({ rows, fields }: Answer, form: Form): AnswerText {
  return {
    rows: rows.map(({ cells }) => writeCells(cells)),
    fields: writeCells(fields, form.fields),
  };
}

/** Splits a cell into its items: "7 3 2" gives three, and a single value gives one. */
export function itemsOf(text: string): string[] {
  if (!text.includes(' ')) return [text];
  const items = text.split(text.includes('; ') ? '; ' : ' ');
  // Of a long list, keep both ends, because sorted lists differ most there between variants.
  if (items.length > MAX_ITEMS) items.splice(MAX_ITEMS / 2, items.length - MAX_ITEMS);
  return items;
}

export function columnFeature(key: string, item: string): number {
  return withText(withText(1, key), item);
}

export function cellFeature(place: number, key: string, item: string): number {
  return withNumber(columnFeature(key, item), place);
}

export function listFeature(key: string, items: readonly string[]): number {
  return items.reduce(withText, withText(1, key));
}

/**
 * Breaks an answer into features to search by: each item in its column, each item in its exact
 * cell, each whole list, each value with the one above it, and each whole row. They are small, so a
 * slip, a missing row or another tie-break changes only a few of them.
 */
export function featuresOf({ rows, fields }: AnswerText): Features {
  const features: number[] = [];
  const addCells = (cells: TextCells, place: number, above?: TextCells): void => {
    const entries = Object.entries(cells);
    let row = 0;
    for (const [key, text] of entries) {
      const items = itemsOf(text);
      const column = withText(1, key);
      for (const item of items) {
        const inColumn = withText(column, item);
        features.push(inColumn, withNumber(inColumn, place));
      }
      const cell = items.reduce(withText, column);
      // A sum is the same in whichever order the cells come.
      row = (row + cell) | 0;
      if (items.length > 1) features.push(cell);
      else if (above?.[key] !== undefined) features.push(withText(~cell, above[key]));
    }
    if (entries.length > 1) features.push(row);
  };
  rows.slice(0, MAX_ROWS).forEach((cells, place) => addCells(cells, place, rows[place - 1]));
  addCells(fields, FIELDS_PLACE);
  return withoutRepeats(new Int32Array(features).sort());
}

function withoutRepeats(sorted: Int32Array): Int32Array {
  let length = 0;
  for (const feature of sorted) if (feature !== sorted[length - 1]) sorted[length++] = feature;
  return sorted.subarray(0, length);
}

function withText(hash: number, text: string): number {
  for (let index = 0; index < text.length; index++) hash = withNumber(hash, text.charCodeAt(index));
  // No character has this code, so it marks where the text ends.
  return withNumber(hash, 0x10000);
}

/** The odd factor carries each bit upwards, and the shift brings the high bits back down. */
function withNumber(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
