import { type Answer, type Form, type Solution, type TextCells, writeCells } from '#engine';

/** An answer with every cell as text in its standard form, so that answers can be compared. */
export type AnswerText = Solution['answer'];

/**
 * Only the first rows of an answer are compared. They identify its variant, and keep the index
 * small.
 */
export const MAX_ROWS = 16;
const MAX_ITEMS = 16;
/** A search looks at no more entries than this, rarest values first, whatever the class size. */
const SEARCH_BUDGET = 1500;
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
  const items = text.split(text.includes('; ') ? '; ' : ' ');
  // Of a long list, keep both ends, because sorted lists differ most there between variants.
  if (items.length > MAX_ITEMS) items.splice(MAX_ITEMS / 2, items.length - MAX_ITEMS);
  return items;
}

export function columnFeature(key: string, item: string): string {
  return `${key}=${item}`;
}

export function cellFeature(place: number, key: string, item: string): string {
  return `${place}:${key}=${item}`;
}

/**
 * Breaks an answer into features to search by: each item in its column, each item in its exact
 * cell, each whole list, each value with the one above it, and each whole row. They are small, so a
 * slip, a missing row or another tie-break changes only a few of them.
 */
export function featuresOf({ rows, fields }: AnswerText): Set<string> {
  const features = new Set<string>();
  const addCells = (cells: TextCells, place: number, above?: TextCells): void => {
    const parts: string[] = [];
    for (const [key, text] of Object.entries(cells)) {
      const items = itemsOf(text);
      for (const item of items)
        features.add(columnFeature(key, item)).add(cellFeature(place, key, item));
      const cell = columnFeature(key, items.join(' '));
      parts.push(cell);
      if (items.length > 1) features.add(cell);
      else if (above?.[key] !== undefined) features.add(`${cell}<${above[key]}`);
    }
    if (parts.length > 1) features.add(parts.sort().join('|'));
  };
  rows.slice(0, MAX_ROWS).forEach((cells, place) => addCells(cells, place, rows[place - 1]));
  addCells(fields, FIELDS_PLACE);
  return features;
}

/**
 * An inverted index from features to the variants ("owners") whose right answers have them. It
 * finds the variants that an answer resembles without comparing it with every one.
 */
export class AnswerIndex<Owner> {
  private readonly holders = new Map<string, Owner[]>();
  private ownerCount = 0;

  get size(): number {
    return this.ownerCount;
  }

  /** Call this only once for each owner. */
  add(owner: Owner, features: ReadonlySet<string>): void {
    this.ownerCount++;
    for (const feature of features) {
      const holders = this.holders.get(feature);
      if (holders) holders.push(owner);
      else this.holders.set(feature, [owner]);
    }
  }

  ownersOf(feature: string): readonly Owner[] {
    return this.holders.get(feature) ?? [];
  }

  /**
   * The owners that the answer resembles more than it resembles `own`, the closest first. Rare
   * features count for more than common ones.
   */
  closerThan(own: Owner, features: ReadonlySet<string>): Owner[] {
    const lists = [...features].map((feature) => this.ownersOf(feature));
    const similarity = new Map<Owner, number>();
    let budget = SEARCH_BUDGET;
    for (const holders of lists.sort((a, b) => a.length - b.length)) {
      if ((budget -= holders.length) < 0) break;
      const rarity = Math.log((this.ownerCount + 1) / holders.length);
      for (const owner of holders) similarity.set(owner, (similarity.get(owner) ?? 0) + rarity);
    }
    const ownSimilarity = similarity.get(own) ?? 0;
    const closer: [Owner, number][] = [];
    for (const entry of similarity) if (entry[1] > ownSimilarity) closer.push(entry);
    return closer.sort(([, a], [, b]) => b - a).map(([owner]) => owner);
  }
}
