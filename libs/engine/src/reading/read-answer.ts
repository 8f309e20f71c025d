import type { Answer, AnswerRow } from '../answer.js';
import { type Issue, MAX_ISSUES, type Place, unreadable, UnreadableAnswer } from '../errors.js';
import { type Cells, type Form, type FormSlot, isListValue } from '../form.js';
import { counted, listed, quote } from '../words.js';
import { Literals, type NumberLimits, type Remark } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import {
  answerInRemark,
  otherCellsLabel,
  labellingName,
  nameInLabel,
  otherRowsName,
} from './misplaced-answers.js';
import { withoutSpareBoxes } from './box-cell.js';
import { withBlankAsNone } from './name-spellings.js';
import { readCell } from './read-cell.js';
import { findSlot, isNoteHeading, isStepHeading } from './slots.js';
import { isStartingRow } from './starting-row.js';

/** Room for the longest right table with a blank row after each of its rows, and then some. */
export const MAX_ROWS = 5000;
/** About twice as many list entries as the longest right table has. */
const MAX_ENTRIES = 1_100_000;

/** All that readers know of a task. They cannot see its solution. */
export interface ReadingRules extends NumberLimits {
  readonly form: Form;
}

/**
 * Reads `{rows, fields}`, or just the rows, against a task's form. A row is an object, or an array
 * in column order. Throws `UnreadableAnswer`, with an issue for every cell that cannot be read.
 */
export function readAnswer(task: ReadingRules, json: unknown): Answer {
  const { rows: rawRows, fields: rawFields } = partsOf(json, task.form.fields);
  const reader = new CellsReader(task);
  const { columns, start, maxRows = MAX_ROWS } = task.form;
  const rows: AnswerRow[] = [];
  let number = 0;
  let mayBeStart = start !== undefined;
  for (const raw of rawRows) {
    const cells = reader.read(raw, columns, ++number, rows.length);
    if (!cells) continue;
    if (mayBeStart && start && isStartingRow(cells, start, columns)) number = 0;
    else
      rows.push({
        number,
        cells: withBlankAsNone(withoutSpareBoxes(cells, columns, number), columns),
      });
    if (rows.length > maxRows) throw tooManyRows(maxRows);
    mayBeStart = false;
  }
  const fields = reader.read(rawFields, task.form.fields, undefined, 0) ?? {};
  if (reader.issues.length > 0) throw new UnreadableAnswer(reader.issues);
  for (const { key, isEmptyBeside } of task.form.fields)
    if (isEmptyBeside?.(fields)) fields[key] ??= [];
  return { rows, fields };
}

function partsOf(
  json: unknown,
  fieldSlots: readonly FormSlot[],
): { rows: unknown[]; fields: unknown } {
  const shape = 'An answer is {"rows": [...], "fields": {...}}';
  const parts = Array.isArray(json) ? { rows: json } : json;
  if (!isRecord(parts)) throw unreadable('not-an-answer', `${shape}.`);
  // A solution or a request body wraps the answer in an `answer` key, which is accepted too.
  const { rows = [], fields, ...others } = isRecord(parts.answer) ? parts.answer : parts;
  const [stray] = Object.keys(others);
  const isEmpty = Array.isArray(rows) && rows.length === 0;
  if (stray !== undefined && isEmpty && !findSlot(fieldSlots, stray)) {
    throw unreadable('not-an-answer', `${shape}, but this has ${quote(stray)} and no rows.`);
  }
  if (!Array.isArray(rows)) throw unreadable('not-an-answer', `${shape}: "rows" must be a list.`);
  if (rows.length > MAX_ROWS) throw tooManyRows(MAX_ROWS);
  if (stray === undefined) return { rows, fields };
  // Fields beside "rows" are taken too; any other key there is refused as an unknown field.
  const inner = fields ?? {};
  if (!isRecord(inner) || Object.keys(inner).some((key) => Object.hasOwn(others, key))) {
    throw unreadable('not-an-answer', `${shape}, with each field once, inside "fields".`);
  }
  return { rows, fields: { ...others, ...inner } };
}

function tooManyRows(most: number): UnreadableAnswer {
  return unreadable('too-many-rows', `An answer has at most ${counted(most, 'row')}.`);
}

class CellsReader {
  readonly issues: Issue[] = [];
  private readonly literals: Literals;
  private readonly form: Form;
  private readonly remarks: Remark[] = [];
  private entries = 0;

  constructor(task: ReadingRules) {
    this.literals = new Literals(task);
    this.form = task.form;
  }

  /** Reads a row, or the fields when `row` is undefined. Undefined if all is blank. */
  read(
    raw: unknown,
    slots: readonly FormSlot[],
    row: number | undefined,
    rowsBefore: number,
  ): Cells | undefined {
    if (raw === undefined || raw === null) return undefined;
    const record = Array.isArray(raw) && raw.length <= slots.length ? keyed(raw, slots) : raw;
    if (!isRecord(record)) {
      const keys = listed(slots.map((slot) => `"${slot.key}"`));
      const subject = row === undefined ? 'The fields' : 'A row';
      this.report({ row }, 'not-a-row', `${subject} must be an object with ${keys}.`);
      return undefined;
    }
    const { form, literals, remarks } = this;
    const issuesBefore = this.issues.length;
    let cells: Cells | undefined;
    let labelled: Remark[] | undefined;
    for (const name of Object.keys(record)) {
      const slot = slots.find(({ key }) => key === name) ?? findSlot(slots, name);
      if (!slot) {
        if (!isStepHeading(name) && !isNoteHeading(name)) this.reportUnknown(name, slots, row);
        continue;
      }
      const typed = record[name];
      const value = readCell(typed, { slot, rowsBefore, literals, form, remarks });
      if (value === undefined) continue;
      const place = placeOf(slot, row);
      if (value instanceof UnreadableCell) this.report(place, value.code, value.message);
      else if (cells?.[slot.key] !== undefined) this.report(place, 'twice', 'It is given twice.');
      else (cells ??= {})[slot.key] = value;
      if (!(value instanceof UnreadableCell) && isListValue(value)) this.count(value.length);
      if (typeof typed === 'string' && (typed.includes(':') || typed.includes('='))) {
        (labelled ??= []).push({ slot, text: typed });
      }
    }
    if (cells && (labelled ?? remarks.length > 0) && this.issues.length === issuesBefore) {
      this.checkSkippedText(labelled ?? [], cells, slots, row);
    }
    if (remarks.length > 0) remarks.length = 0;
    return cells;
  }

  /**
   * Checks that no skipped label or remark was part of the answer. A row without a name takes it
   * from a cell's label, so "B: 10" is read as the row of B.
   */
  private checkSkippedText(
    labelled: readonly Remark[],
    cells: Cells,
    slots: readonly FormSlot[],
    row: number | undefined,
  ): void {
    const reportIfUnreadable = (
      slot: FormSlot,
      unreadableCell: UnreadableCell | undefined,
    ): void => {
      if (unreadableCell)
        this.report(placeOf(slot, row), unreadableCell.code, unreadableCell.message);
    };
    const given = slots.find((slot) => slot.given);
    for (const { slot, text } of labelled) {
      reportIfUnreadable(slot, otherCellsLabel(text, slot, slots));
      const name = given && slot !== given ? labellingName(text, slot, given) : undefined;
      if (given && name !== undefined && (cells[given.key] ??= name) !== name) {
        reportIfUnreadable(slot, otherRowsName(text, name));
      }
      reportIfUnreadable(slot, nameInLabel({ slot, text }, cells, slots));
    }
    for (const remark of this.remarks)
      reportIfUnreadable(remark.slot, answerInRemark(remark, cells, slots));
  }

  private count(entries: number): void {
    this.entries += entries;
    if (this.entries <= MAX_ENTRIES) return;
    const most = counted(MAX_ENTRIES, 'entry', 'entries');
    throw unreadable('too-long', `The lists of an answer have at most ${most} in all.`);
  }

  private reportUnknown(name: string, slots: readonly FormSlot[], row: number | undefined): void {
    const noun = row === undefined ? 'field' : 'column';
    const known = slots.length > 0 ? `has ${listed(slots.map((slot) => slot.key))}` : 'has none';
    const place = { row, [noun]: quote(name).slice(1, -1) };
    this.report(
      place,
      `unknown-${noun}`,
      `There is no ${noun} ${quote(name)}. The sheet ${known}.`,
    );
  }

  private report(place: Place, code: string, message: string): void {
    this.issues.push({ ...place, code, message });
    if (this.issues.length >= MAX_ISSUES) throw new UnreadableAnswer(this.issues);
  }
}

function placeOf({ key }: FormSlot, row: number | undefined): Place {
  return row === undefined ? { field: key } : { row, column: key };
}

function keyed(cells: unknown[], slots: readonly FormSlot[]): Record<string, unknown> {
  return Object.fromEntries(slots.map(({ key }, index) => [key, cells[index]]));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
