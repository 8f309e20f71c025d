import * as z from 'zod';
import { invalidProblem } from '../errors.js';
import type { Cells, Form, FormSlot } from '../form.js';
import { listed, quote } from '../words.js';

export const OPTIMUM = 'optimum';

const MOST_KEYS = 50;
const NOT_KEYS = 'This is a list of the keys of the columns and fields to ask for, at least one.';

export const askSchema = z
  .array(z.string({ error: NOT_KEYS }), { error: NOT_KEYS })
  .min(1, { error: NOT_KEYS })
  .max(MOST_KEYS)
  .optional()
  .describe('The keys of the columns and fields to ask for. The usual ones if left out');

export const askableSchema = z.object({
  key: z.string().describe('As written in `ask`'),
  label: z.string(),
  place: z.enum(['column', 'field']),
  default: z.boolean().describe('Asked for when `ask` is left out'),
  asked: z.boolean(),
  insteadOf: z.string().optional().describe('The key of a column that cannot be asked with it'),
  isOptimum: z.boolean().optional().describe('The final result, which may be asked for alone'),
});
/** A column or field that can be asked for. */
export type Askable = z.infer<typeof askableSchema>;

/** Stands for the table as a whole, in `has` and `about`. */
export const TABLE = 'rows';

/** What a sheet asks for, as a kind's `page` and `marker` see it. */
export interface Asked {
  /** A key that a column and a field share may be written `rows.value` or `fields.value`. */
  has(key: string): boolean;
}

/** The columns and fields of a form that are asked for. */
export class Selection implements Asked {
  readonly columns: readonly FormSlot[];
  readonly fields: readonly FormSlot[];
  readonly unaskedColumns: readonly string[];
  /** Those that are usually asked for, and here are not. */
  readonly leftOut: readonly FormSlot[];
  /** Whether it is what a problem with no `ask` has. */
  readonly isDefault: boolean;
  /** Whether nothing of the form is left out, extras included. */
  readonly isWhole: boolean;

  private constructor(
    readonly whole: Form,
    isChosen: (slot: FormSlot) => boolean,
  ) {
    const hasTable = whole.columns.some((slot) => !slot.given && isChosen(slot));
    this.columns = whole.columns.filter((slot) => (slot.given ? hasTable : isChosen(slot)));
    this.fields = whole.fields.filter(isChosen);
    this.unaskedColumns = keysOf(whole.columns.filter((slot) => !this.columns.includes(slot)));
    const slots = [...whole.columns, ...whole.fields];
    const unasked = slots.filter((slot) => !this.isAsked(slot));
    this.leftOut = unasked.filter((slot) => !slot.isExtra);
    this.isWhole = unasked.length === 0;
    this.isDefault = slots.every((slot) => !slot.isExtra === this.isAsked(slot));
  }

  /** Refuses a key that the form lacks, and a choice that its slots alone show to be no exercise. */
  static of(whole: Form, ask?: readonly string[]): Selection {
    if (!ask) return new Selection(whole, (slot) => !slot.isExtra);
    const chosen = ask.flatMap((key) => slotsNamed(whole, key, ask));
    const selection = new Selection(whole, (slot) => chosen.includes(slot));
    if (!selection.isDefault) selection.check();
    return selection;
  }

  get hasTable(): boolean {
    return this.columns.length > 0;
  }

  /** The form has a table, and the sheet does not. */
  get dropsTable(): boolean {
    return !this.hasTable && this.whole.columns.length > 0;
  }

  get askable(): Askable[] {
    const optimum = ownOptimumField(this.whole);
    return askableSlots(this.whole).map((slot) => ({
      key: askKey(this.whole, slot),
      label: slot.label,
      place: this.whole.columns.includes(slot) ? 'column' : 'field',
      default: !slot.isExtra,
      asked: this.isAsked(slot),
      ...(slot.insteadOf && { insteadOf: slot.insteadOf }),
      ...(slot === optimum && !slot.needs && { isOptimum: true }),
    }));
  }

  has(key: string): boolean {
    if (key === TABLE) return this.hasTable;
    return matching(this, key).length > 0 || this.columns.some((slot) => slot.insteadOf === key);
  }

  /** The cells of a row that are asked for. */
  inRow(cells: Cells): Cells {
    return this.unaskedColumns.length === 0 ? cells : only(cells, this.columns);
  }

  inFields<Cell>(cells: Partial<Record<string, Cell>>): Record<string, Cell> {
    return only(cells, this.fields);
  }

  private isAsked(slot: FormSlot): boolean {
    return this.columns.includes(slot) || this.fields.includes(slot);
  }

  private check(): void {
    const slots = [...this.columns, ...this.fields].filter((slot) => !slot.given);
    if (slots.length === 0) {
      throw invalidProblem('ask', 'That column is filled in already, so nothing is left to ask.');
    }
    for (const slot of slots) {
      const after = this.columns.find(({ key }) => key === slot.insteadOf);
      if (!after) continue;
      throw invalidProblem(
        'ask',
        `${named(slot)} would only repeat ${named(after)} from the row above. Ask for one of them.`,
      );
    }
    if (this.hasTable && this.columns.every((slot) => slot.given ?? slot.insteadOf)) {
      throw invalidProblem('ask', 'A row needs a column that shows its own step. Ask for one too.');
    }
    for (const { label, needs } of slots) {
      if (!needs || needs.oneOf.some((key) => this.has(key))) continue;
      const others = needs.oneOf.flatMap((key) => matching(this.whole, key));
      const advice =
        others.length > 0
          ? `Ask for ${listed(others.map(named), 'or')} too`
          : 'Ask for the table too';
      throw invalidProblem('ask', `"${label}" ${needs.because}. ${advice}.`);
    }
    const main = this.hasTable ? this.columns : this.fields;
    if (main.every((slot) => slot.given === true || slot.type === 'boolean')) {
      throw invalidProblem(
        'ask',
        `Yes or no alone can be guessed with a coin. Ask for another ${this.hasTable ? 'column' : 'field'} too.`,
      );
    }
  }
}

function keysOf(slots: readonly FormSlot[]): string[] {
  return slots.map((slot) => slot.key);
}

/** As a message names a slot. */
export function named(slot: FormSlot): string {
  return `"${slot.label}"`;
}

export function only<Cell>(
  cells: Partial<Record<string, Cell>>,
  slots: readonly FormSlot[],
): Record<string, Cell> {
  const kept: Record<string, Cell> = {};
  for (const { key } of slots) {
    const cell = cells[key];
    if (cell !== undefined) kept[key] = cell;
  }
  return kept;
}

function matching({ columns, fields }: Pick<Form, 'columns' | 'fields'>, key: string): FormSlot[] {
  return [
    ...columns.filter((slot) => slot.key === key || `${TABLE}.${slot.key}` === key),
    ...fields.filter((slot) => slot.key === key || `fields.${slot.key}` === key),
  ];
}

/** A key that a column and a field share names both, or the field if no other column is named. */
function slotsNamed(whole: Form, key: string, ask: readonly string[]): FormSlot[] {
  const slots = matching(whole, key);
  if (slots.length === 0) {
    const keys = askableSlots(whole).map((slot) => askKey(whole, slot));
    throw invalidProblem(
      'ask',
      `There is no column or field ${quote(key)}. This problem can ask for ${keys.join(', ')}.`,
    );
  }
  const namesColumn = (other: string): boolean =>
    matching(whole, other).every((slot) => whole.columns.includes(slot));
  return slots.length > 1 && !ask.some(namesColumn) ? slots.slice(1) : slots;
}

function askableSlots({ columns, fields }: Form): FormSlot[] {
  return [...columns, ...fields].filter((slot) => !slot.given);
}

function askKey(whole: Form, slot: FormSlot): string {
  if (matching(whole, slot.key).length === 1) return slot.key;
  return `${whole.columns.includes(slot) ? TABLE : 'fields'}.${slot.key}`;
}

/** The kind's own field that `optimum` stands for in `ask`. */
export function ownOptimumField({ fields }: Form): FormSlot | undefined {
  return fields.find(({ key, aliases }) => key === OPTIMUM || aliases?.includes(OPTIMUM));
}
