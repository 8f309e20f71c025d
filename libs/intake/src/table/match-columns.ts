import {
  findSlot,
  type Form,
  type FormSlot,
  isList,
  isNoteHeading,
  isStartingRow,
  labelKey,
  listed,
} from '#engine';
import { isFilled } from '../files/line.js';
import { isDataHeading, isWorkingHeading } from './headings.js';
import { cellPenalty } from './penalty.js';
import { IGNORED, type Meaning, STEP } from './table.js';
import { isSimilar, valueOf, wordsOf, wordsOfSlot } from './vocabulary.js';

/** A column of the file while its meaning is worked out. */
export interface Candidate {
  heading: string;
  /** Its cells in the first few rows. */
  cells: string[];
  meaning: Meaning | undefined;
  /** Why the student has to say what it is. It follows the heading in a message. */
  doubt?: { code: string; cause: string };
}

const FILLER = wordsOf('the of in so far now current name');
const NOTHING_YET = /^\s*(?:[-−–—]?(?:∞|inf\w*)?|0|none)\s*$/i;
const SHARE = /^\s*(?:[01](?![\d.])|[01]?\.\d|\d+\/\d|[\d.]+%)/;

/** Decides the columns that their headings do not settle, by the shape of their cells alone. */
export class ColumnMatcher {
  constructor(
    private readonly all: Candidate[],
    private readonly form: Form,
  ) {}

  /** Each candidate ends up as a column of the sheet, as passed over, or in doubt. */
  match(): Candidate[] {
    const { columns, unasked } = this.form;
    const notAsked = unasked?.columns.filter((slot) => !slot.insteadOf) ?? [];
    for (const one of this.unknown) {
      const isBefore =
        wordsOf(one.heading).includes('before') && !columns.some((slot) => slot.insteadOf);
      if (isBefore || findSlot(notAsked, one.heading)) one.meaning = IGNORED;
    }
    const unclear = columns.filter((slot) => this.under(slot).every(isVague));
    this.assignIfOnly(unclear, (one, slot) => this.isReworded(one, slot));
    for (const slot of columns) settleRivals(this.under(slot), slot);
    this.assignIfOnly(this.missing, showsItself);
    this.assignInOrder();
    this.settleVagueHeadings();
    for (const one of this.all) {
      const cause = one.meaning ? this.causeToDoubt(one) : this.causeToAsk(one);
      if (cause) one.doubt ??= { code: 'unknown-column', cause };
    }
    return this.all;
  }

  /** Nobody can be asked about a stored answer. Its headings go by order, as when it was accepted. */
  guess(): Candidate[] {
    const { all, missing } = this;
    if (this.unknown.length > asked(missing).length)
      for (const one of this.unknown) if (isWorkingHeading(one.heading)) one.meaning = IGNORED;
    if (this.unknown.length > missing.length && all[0]) all[0].meaning ??= STEP;
    for (const [one, column] of this.paired(this.unknown)) one.meaning = { column };
    return all;
  }

  private get unknown(): Candidate[] {
    return this.all.filter(({ meaning }) => !meaning);
  }

  private get missing(): FormSlot[] {
    return this.form.columns.filter((slot) => this.under(slot).length === 0);
  }

  private under(slot: FormSlot): Candidate[] {
    return this.all.filter(({ meaning }) => meaning?.column === slot);
  }

  /** Pairs candidates with the missing columns in order, if there are as many of each. */
  private paired(open: Candidate[]): Map<Candidate, FormSlot> {
    const slots = [this.missing, asked(this.missing)].find(({ length }) => length === open.length);
    return new Map(slots?.map((slot, index) => [open[index] as Candidate, slot]));
  }

  private assignIfOnly(slots: FormSlot[], fits: (one: Candidate, slot: FormSlot) => boolean): void {
    for (const column of [...slots]) {
      const [only, rival] = this.unknown.filter((one) => fits(one, column));
      if (!only || rival || slots.some((other) => other !== column && fits(only, other))) continue;
      only.meaning = { column };
      slots.splice(slots.indexOf(column), 1);
    }
  }

  private isReworded(one: Candidate, slot: FormSlot): boolean {
    if (isDataHeading(one.heading) || !isSimilar(one.heading, slot, FILLER)) return false;
    // Beside "Weight added", "Used weight" may be a running sum and not the weight taken.
    const words = wordsOf(one.heading);
    const rivals = this.unknown.filter((other) => other !== one && couldBe(other, slot));
    const isAlike = (heading: string): boolean =>
      wordsOf(heading).some((word) => words.includes(word));
    return !rivals.some(({ heading }) => !isDataHeading(heading) && isAlike(heading));
  }

  /**
   * Gives the unknown headings to the missing columns, if that puts all in the sheet's order and no
   * heading says otherwise: it uses only words of its column, or the whole header is in other words.
   */
  private assignInOrder(): void {
    const { all, missing, form } = this;
    const open = this.unknown.filter((one) => missing.some((slot) => couldBe(one, slot)));
    const pairs = this.paired(open.filter(({ heading }) => !isDataHeading(heading)));
    const slots = all.flatMap((one) => one.meaning?.column ?? pairs.get(one) ?? []);
    const places = slots.map((slot) => form.columns.indexOf(slot));
    if (places.some((place, index) => place < (places[index - 1] ?? 0))) return;

    const known = form.columns.flatMap((slot) => wordsOfSlot(slot).flat());
    const isKnown = (word: string): boolean => word.length > 2 && known.includes(word);
    const isEnglish = all.some(
      (one) => isWorkingHeading(one.heading) || wordsOf(one.heading).some(isKnown),
    );
    for (const [one, column] of pairs) {
      const isOwn = wordsOf(one.heading).every((word) => wordsOfSlot(column).flat().includes(word));
      if (!isEnglish || isOwn || /^(?:name|code)$/.test(column.type)) one.meaning = { column };
    }
  }

  /** A vague heading is relied on only in a table that has the sheet's columns, in order, alone. */
  private settleVagueHeadings(): void {
    const { all, form } = this;
    const slots = [...form.columns, ...(form.unasked?.columns ?? [])];
    const ownNames = slots.flatMap(({ key, label }) => [key, label].map(labelKey));
    const headed = all.filter(
      ({ heading, meaning }) => meaning !== STEP && !isNoteHeading(heading),
    );
    const isWhole = asked(this.missing).length === 0;
    if (isWhole && headed.every(({ heading }) => ownNames.includes(labelKey(heading)))) return;
    const hasOthers = headed.some(({ meaning = IGNORED }) => meaning === IGNORED);
    const vague = all.filter((one) => isVague(one) && !(isWhole && isRunningTotal(one, hasOthers)));
    const early = vague.filter((one) => this.isEarly(one));
    for (const one of vague.filter(({ doubt }) => !doubt)) {
      const cause = `which may or may not be "${one.meaning?.column?.label}"`;
      // The problem's own data is copied first, to the left of the working.
      if (early.includes(one) && hasOthers && !isWhole) one.meaning = IGNORED;
      else if (early.includes(one) || hasOthers || !isWhole)
        one.doubt = { code: 'unknown-column', cause };
    }
  }

  /** Whether a column stands to the left of one that comes before it on the sheet. */
  private isEarly(one: Candidate): boolean {
    const { all, form } = this;
    const place = ({ meaning }: Candidate): number =>
      meaning?.column ? form.columns.indexOf(meaning.column) : Infinity;
    return all.slice(all.indexOf(one) + 1).some((other) => place(other) < place(one));
  }

  /** An unknown column is asked about if it could be a missing one, and is not the problem's data. */
  private causeToAsk(one: Candidate): string | undefined {
    const { all, form } = this;
    const [first, second] = form.columns;
    const missing = asked(this.missing);
    const hasNames = first?.type === 'name';
    // A table of names and the problem's data alone does not say what was done with them.
    const hasWork = all.some(({ heading, meaning }) =>
      meaning ? meaning.column && meaning.column !== first : !isDataHeading(heading),
    );
    // "Count" may stand for a missing column after all. Next to the names, it is data as usual.
    const isAfterNames = hasNames && all[all.indexOf(one) - 1]?.meaning?.column === first;
    const standsIn =
      this.unknown.length === missing.length && (!isAfterNames || missing[0] === second);
    if (isDataHeading(one.heading) && (hasWork || !hasNames) && !standsIn) return undefined;
    const labels = missing.filter((slot) => couldBe(one, slot)).map(({ label }) => `"${label}"`);
    return labels.length > 0 ? `which may or may not be ${listed(labels, 'or')}` : undefined;
  }

  /** A known column is asked about if its cells show that it holds something else. */
  private causeToDoubt(one: Candidate): string | undefined {
    const { heading, cells, meaning: { column: slot } = {} } = one;
    const [first = ''] = cells;
    const mayBeShares = slot?.isAmount && heading.trim() !== slot.key && !/weight/i.test(heading);
    if (mayBeShares && cells.length > 1 && cells.every((cell) => SHARE.test(cell)))
      return `which may hold fractions and not "${slot.label}"`;

    // A column of states that opens with the starting state is one row behind the sheet's.
    if (!slot?.before || !(slot.keepsSum ?? this.isEarly(one))) return undefined;
    const { start } = this.form;
    const isStart = start?.[slot.key]
      ? isStartingRow({ [slot.key]: valueOf(first, slot) }, start, [slot])
      : NOTHING_YET.test(first) && isFilled(first);
    const showsStep = ({ meaning: { column } = {}, cells: [cell = ''] }: Candidate): boolean =>
      !!column && !column.before && !NOTHING_YET.test(cell) && valueOf(cell, column) !== undefined;
    if (!isStart || !this.all.some(showsStep)) return undefined;
    return `which seems to be from before each step, while "${slot.label}" is from after it`;
  }
}

function asked(slots: readonly FormSlot[]): FormSlot[] {
  return slots.filter((slot) => !slot.given);
}

function couldBe({ cells }: Candidate, slot: FormSlot): boolean {
  const filled = cells.filter(isFilled);
  const fitting = filled.filter((cell) => slot.type !== 'number' || valueOf(cell, slot));
  return 2 * fitting.length >= filled.length;
}

function isVague({ heading, meaning }: Candidate): boolean {
  return meaning?.column?.vagueHeadings?.includes(labelKey(heading)) ?? false;
}

/** Of two headings for one column, a vague one gives way, and so does one over other cells. */
function settleRivals(under: Candidate[], slot: FormSlot): void {
  // The headings of one spread list share their meaning, and are no rivals.
  const rivals = under.filter(({ meaning }, index) => meaning !== under[index - 1]?.meaning);
  const clear = rivals.filter((rival) => !isVague(rival));
  const likely = clear.length === 1 ? clear : clear.filter((rival) => hasShapeOf(rival, slot));
  for (const rival of rivals.length > 1 ? rivals : []) {
    if (likely.length > 0 && !likely.includes(rival)) rival.meaning = undefined;
    else if (likely.length !== 1)
      rival.doubt = { code: 'twice', cause: `one of two columns that mean "${slot.label}"` };
  }
}

function hasShapeOf({ cells }: Candidate, slot: FormSlot): boolean {
  const filled = cells.filter((cell) => !/^\s*[-–—]?\s*$/.test(cell));
  // A starting row puts each list one row lower.
  const fitting = (shift: number): string[] =>
    filled.filter((cell, row) => cellPenalty(cell, slot, Math.max(row - shift, 0)) === 0);
  return [0, 1].some((shift) => fitting(shift).length > 0.7 * filled.length);
}

/** Names, decisions, codewords and lists can be told by their cells. One number is like another. */
function showsItself(one: Candidate, slot: FormSlot): boolean {
  const has = (sign: RegExp): boolean => one.cells.some((cell) => sign.test(cell));
  if (slot.type === 'number' || slot.open || one.cells.length < 2) return false;
  // "Overlaps?" is as much a yes or no as "Take?" is, and means the opposite.
  if (slot.type === 'boolean' && !has(/\p{L}{4}(?<!true|alse)/iu)) return false;
  // Under "Weight" or "Start", digits are the problem's data, even if they could be names or codes.
  const isTelling = isList(slot) ? has(/\w\W+\w/) : has(/\p{L}/u) || !isDataHeading(one.heading);
  return isTelling && hasShapeOf(one, slot);
}

/** Numbers that only grow are a running total. Among other columns, it takes its own key too. */
function isRunningTotal({ heading, cells, meaning }: Candidate, hasOthers: boolean): boolean {
  const slot = meaning?.column;
  const numbers = cells.map((cell) => Number.parseFloat(cell));
  if (slot?.type !== 'number' || slot.isAmount || (hasOthers && heading.trim() !== slot.key))
    return false;
  return numbers.every((number, row) => number >= (numbers[row - 1] ?? 0));
}
