import * as z from 'zod';
import { fingerprintOf } from './fingerprint.js';
import { type Cells, isListValue, type Value } from './form.js';
import { type Exact, format } from './numbers/exact.js';
import type { Slot, TextCells } from './sheet.js';

const LETTER = /^[\p{L}␣]$/u;

const scalarSchema = z.union([z.string(), z.number(), z.boolean()]);
const cellSchema = z.union([scalarSchema, z.array(scalarSchema), z.null()]);

/** The plain form of an answer. `readAnswer` takes looser ones too, and names what it cannot. */
export const answerJsonSchema = z.object({
  rows: z.array(z.record(z.string(), cellSchema)),
  fields: z.record(z.string(), cellSchema).optional(),
});

export interface AnswerRow<Row = Cells> {
  /** Its place in the answer: from 1, without the starting row, with blank rows. */
  number: number;
  cells: Row;
}

/** An answer as read: blank rows are gone, and lists whose order has no meaning are sorted. */
export interface Answer<Row = Cells, Fields = Cells> {
  rows: readonly AnswerRow<Row>[];
  fields: Fields;
  /** The kind's columns that this sheet leaves out. The engine sets it for the marker. */
  unaskedColumns?: readonly string[];
}

/** With `slots`, a message of one-character symbols is written as it reads. */
export function writeCells(cells: Cells, slots: readonly Slot[] = []): TextCells {
  const written: TextCells = {};
  for (const [key, value] of Object.entries(cells)) {
    if (value !== undefined) written[key] = writeValue(value);
  }
  for (const { key, type, ordered, choices, headings } of slots) {
    const isMessage = type === 'names' && ordered && choices?.every((name) => LETTER.test(name));
    if (isMessage && !headings && written[key]) written[key] = written[key].replaceAll(' ', '');
  }
  return written;
}

/** Equal for two answers that read the same, however they were typed. */
export function answerFingerprint(answer: Answer): string {
  return fingerprintOf(canonicalJson(answer));
}

/** A JSON list of the fields and then each row, a row at a time. */
function* canonicalJson({ rows, fields }: Answer): Generator<string> {
  const write = (cells: Cells): string => JSON.stringify(Object.entries(writeCells(cells)).sort());
  yield `[${write(fields)}`;
  for (const { cells } of rows) yield `,${write(cells)}`;
  yield ']';
}

/** The clean form of a value, which reads back as the same value. */
function writeValue(value: Value): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (!isListValue(value)) return writeItem(value);
  if (value.length === 0) return '{}';
  const items = value.map(writeItem);
  // With spaces alone, 2 and 1/2 would read as two and a half.
  return items.join(items.some((item) => /[/ ]/.test(item)) ? '; ' : ' ');
}

// The rows of a table repeat the same few numbers, and formatting a decimal is not cheap.
const formatted = new WeakMap<Exact, string>();

function writeItem(item: Exact | string): string {
  if (typeof item === 'string') return item;
  let text = formatted.get(item);
  if (text === undefined) formatted.set(item, (text = format(item)));
  return text;
}
