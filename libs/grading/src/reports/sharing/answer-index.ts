import { type Answer, type Form, type Solution, type TextCells, writeCells } from '#engine';

export type Written = Solution['answer'];

/** The start of a long answer tells whose it is, and keeps the index small. */
export const ROWS_READ = 16;
const ITEMS_READ = 16;
/** A search looks at no more entries than this, rarest values first, whatever the class size. */
const SEARCH_BUDGET = 1500;
/** The place of the fields, among rows that count from 0. */
export const FIELDS = -1;

export function written({ rows, fields }: Answer, form: Form): Written {
  return {
    rows: rows.map(({ cells }) => writeCells(cells)),
    fields: writeCells(fields, form.fields),
  };
}

/** The entries of a cell in its clean form. A single value is its own one entry. */
export function itemsOf(text: string): string[] {
  const items = text.split(text.includes('; ') ? '; ' : ' ');
  // The ends of a sorted list differ most between variants.
  if (items.length > ITEMS_READ) items.splice(ITEMS_READ / 2, items.length - ITEMS_READ);
  return items;
}

export function anywhere(key: string, item: string): string {
  return `${key}=${item}`;
}

export function inPlace(place: number, key: string, item: string): string {
  return `${place}:${key}=${item}`;
}

/** Parts small enough that a slip, a missing row or another tie-break leaves most of them alone. */
export function featuresOf({ rows, fields }: Written): Set<string> {
  const features = new Set<string>();
  const addCells = (cells: TextCells, place: number, above?: TextCells): void => {
    const parts: string[] = [];
    for (const [key, text] of Object.entries(cells)) {
      const items = itemsOf(text);
      for (const item of items) features.add(anywhere(key, item)).add(inPlace(place, key, item));
      const cell = anywhere(key, items.join(' '));
      parts.push(cell);
      if (items.length > 1) features.add(cell);
      else if (above?.[key] !== undefined) features.add(`${cell}<${above[key]}`);
    }
    if (parts.length > 1) features.add(parts.sort().join('|'));
  };
  rows.slice(0, ROWS_READ).forEach((cells, place) => addCells(cells, place, rows[place - 1]));
  addCells(fields, FIELDS);
  return features;
}

/** Finds whose right answers an answer resembles, without comparing it with each. */
export class AnswerIndex<Owner> {
  private readonly holders = new Map<string, Owner[]>();
  private owners = 0;

  get size(): number {
    return this.owners;
  }

  /** Once for each owner. */
  add(owner: Owner, features: ReadonlySet<string>): void {
    this.owners++;
    for (const feature of features) {
      const holders = this.holders.get(feature);
      if (holders) holders.push(owner);
      else this.holders.set(feature, [owner]);
    }
  }

  holdersOf(feature: string): readonly Owner[] {
    return this.holders.get(feature) ?? [];
  }

  /** Those whom the answer resembles more than it does `own`, the closest first. */
  closerThan(own: Owner, features: ReadonlySet<string>): Owner[] {
    const lists = [...features].map((feature) => this.holdersOf(feature));
    const likeness = new Map<Owner, number>();
    let budget = SEARCH_BUDGET;
    for (const holders of lists.sort((a, b) => a.length - b.length)) {
      if ((budget -= holders.length) < 0) break;
      const rarity = Math.log((this.owners + 1) / holders.length);
      for (const owner of holders) likeness.set(owner, (likeness.get(owner) ?? 0) + rarity);
    }
    const bar = likeness.get(own) ?? 0;
    const closer: [Owner, number][] = [];
    for (const entry of likeness) if (entry[1] > bar) closer.push(entry);
    return closer.sort(([, a], [, b]) => b - a).map(([owner]) => owner);
  }
}
