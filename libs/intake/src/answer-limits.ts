import {
  type Answer,
  counted,
  type FormSlot,
  isList,
  isListValue,
  MAX_ROWS,
  type ReadingRules,
  type Sheet,
  type Task,
  unreadable,
  type UnreadableAnswer,
} from '#engine';
import { widensWhenDecoded } from './files/decode-text.js';
import { inMegabytes, MAX_ANSWER_BYTES, MAX_UNPACKED_BYTES, MIB } from './files/limits.js';
import { isZip } from './files/signatures.js';

/** How large a new answer to one sheet may be. */
export interface AnswerLimits {
  fileBytes: number;
  /** Of a workbook. */
  unpackedBytes: number;
  /** Not counting the spaces, commas and semicolons that programs pad a table with. */
  characters: number;
  /** Not counting blank ones. */
  rows: number;
  /** Of all its lists together. */
  entries: number;
}

/** What every sheet allows, however small. Most of a real file is not the answer. */
const SPARE: AnswerLimits = {
  // A workbook may hold a photo of the student's working.
  fileBytes: 5 * MIB,
  // It may also hold years of unused styles, and the sheets of other homework.
  unpackedBytes: 12 * MIB,
  characters: 200_000,
  rows: 100,
  entries: 5000,
};

/** One character beyond ASCII can double the memory that a file's whole text takes. */
export const MAX_NON_ASCII_BYTES = 28 * MIB;
/** Unpacked. Half a million numbers, one to a cell, take 25 MB in this format. */
export const MAX_XLSX_BYTES = 32 * MIB;
/** The largest table of a knapsack has 250,000 entries, which may all differ. */
export const MAX_DIFFERENT_NUMBERS = 260_000;

/** An answer may have this many times the rows and entries that its sheet asks for. */
const MARGIN = 3;
/** Room for a cell's label, its working and a remark. */
const CHARACTERS_PER_CELL = 200;
/** How many more digits a sum can have than the numbers that it adds up. */
const DIGITS_OF_A_SUM = 6;
/** The XML around one cell of a workbook. OpenDocument has the most. */
const MARKUP_PER_CELL = 200;

const IS_PADDING = new Uint8Array(256);
for (const byte of Buffer.from(' \t\r\n,;\0')) IS_PADDING[byte] = 1;

/**
 * The limits depend only on what the student is shown. A limit that came from the solution would
 * give away its length in a refusal. Finding them means writing the sheet, which takes as long as
 * marking, so that waits until one of them is read.
 */
export function limitsOf(task: Task): AnswerLimits {
  return new SheetLimits(task);
}

class SheetLimits implements AnswerLimits {
  private known?: AnswerLimits;

  constructor(private readonly task: Task) {}

  get fileBytes(): number {
    return this.all.fileBytes;
  }
  get unpackedBytes(): number {
    return this.all.unpackedBytes;
  }
  get characters(): number {
    return this.all.characters;
  }
  get rows(): number {
    return this.all.rows;
  }
  get entries(): number {
    return this.all.entries;
  }

  private get all(): AnswerLimits {
    return (this.known ??= findLimits(this.task));
  }
}

/** Nearly every answer is within what any sheet allows, and so needs no limit of its own. */
function isPast(limits: AnswerLimits, key: keyof AnswerLimits, amount: number): boolean {
  return amount > SPARE[key] && amount > limits[key];
}

function findLimits({ sheet, form, givenDigits }: Task): AnswerLimits {
  const shown = countShown(sheet);
  const rows = form.maxRows ?? sheet.rows ?? shown;
  const lengthOf = (slot: FormSlot): number => {
    const start = form.start?.[slot.key];
    const atStart = start !== undefined && isListValue(start) ? start.length : 0;
    return slot.length ?? Math.max(atStart, shown);
  };
  let [cells, entries, characters] = [0, 0, 0];
  for (const slot of [...form.columns, ...form.fields]) {
    const copies = form.columns.includes(slot) ? rows : 1;
    const width = slot.choices ? longestOf(slot.choices) : 2 * (givenDigits + DIGITS_OF_A_SUM);
    cells += copies;
    if (isList(slot)) entries += copies * lengthOf(slot);
    const isLong = isList(slot) || slot.type === 'code';
    characters += copies * (CHARACTERS_PER_CELL + (isLong ? lengthOf(slot) : 1) * width);
  }
  const markup = (cells + entries) * MARKUP_PER_CELL;
  return {
    // Twice, because a text file may be in UTF-16.
    fileBytes: inWholeMebibytes(SPARE.fileBytes + 2 * characters, MAX_ANSWER_BYTES),
    unpackedBytes: inWholeMebibytes(SPARE.unpackedBytes + characters + markup, MAX_UNPACKED_BYTES),
    characters: SPARE.characters + Math.ceil(characters / 10_000) * 10_000,
    rows: Math.min(SPARE.rows + MARGIN * rows, MAX_ROWS),
    entries: SPARE.entries + MARGIN * entries,
  };
}

export function withNumberLimit(task: Task): ReadingRules {
  return {
    form: task.form,
    givenDigits: task.givenDigits,
    // Finding it means solving the problem, which few answers need.
    get digitLimit(): number {
      return task.digitLimit;
    },
    mostNumbers: MAX_DIFFERENT_NUMBERS,
  };
}

export function checkFileLength(bytes: number, limits: AnswerLimits): void {
  if (isPast(limits, 'fileBytes', bytes)) throw past('too-large', inMegabytes(limits.fileBytes));
}

/** Refuses a file that is too large, without reading it as an answer. */
export function checkFileSize(bytes: Uint8Array, limits: AnswerLimits): void {
  checkFileLength(bytes.length, limits);
  if (isZip(bytes)) return;
  if (bytes.length > MAX_NON_ASCII_BYTES && widensWhenDecoded(bytes)) {
    throw past('too-large', `${inMegabytes(MAX_NON_ASCII_BYTES)}, unless it is all in ASCII`);
  }
  if (!isPast(limits, 'characters', bytes.length)) return;
  const most = limits.characters;
  let characters = 0;
  for (let index = 0; index < bytes.length; index++) {
    if (IS_PADDING[bytes[index] ?? 0] || ++characters <= most) continue;
    throw past('too-large', counted(most, 'character'));
  }
}

export function checkRowCount(rows: number, limits: AnswerLimits): void {
  if (isPast(limits, 'rows', rows)) throw past('too-many-rows', counted(limits.rows, 'row'));
}

/** Refuses an answer that is far longer than its sheet, before it is marked. */
export function checkAnswerSize({ rows, fields }: Answer, limits: AnswerLimits): void {
  checkRowCount(rows.length, limits);
  let entries = 0;
  for (const cells of [fields, ...rows.map((row) => row.cells)]) {
    for (const value of Object.values(cells)) {
      if (value !== undefined && isListValue(value)) entries += value.length;
    }
  }
  if (!isPast(limits, 'entries', entries)) return;
  throw past('too-long', `${counted(limits.entries, 'entry', 'entries')} in its lists`);
}

/**
 * The most things of one sort that the sheet shows: the rows or columns of a table, the nodes of a
 * tree, or the characters of a cell such as a message. It stands in for a length that the student
 * is to find out.
 */
function countShown({ figures, columns, fields }: Sheet): number {
  const counts = [...columns, ...fields].map(({ choices }) => choices?.length ?? 1);
  for (const figure of figures) {
    if (figure.type === 'tree') counts.push(figure.nodes.length);
    else counts.push(figure.rows.length, figure.headings.length, longestOf(figure.rows.flat()));
  }
  return Math.max(...counts);
}

/** In bytes, as JSON with only ASCII in it would write the text. */
function longestOf(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, text.replace(/[^ -~]/g, '\\u0000').length), 1);
}

function inWholeMebibytes(bytes: number, most: number): number {
  return Math.min(Math.ceil(bytes / MIB) * MIB, most);
}

function past(code: string, limit: string): UnreadableAnswer {
  return unreadable(code, `An answer to this problem has at most ${limit}.`);
}
