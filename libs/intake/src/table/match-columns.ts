import {
  findSlot,
  type FormSlot,
  isList,
  isNoteHeading,
  isStartingRow,
  labelKey,
  listed,
} from '#engine';
import { isFilled } from '../files/line.js';
import { columnOf, type Target } from './targets.js';
import { isDataHeading, isWorkingHeading } from './headings.js';
import { cellPenalty } from './penalty.js';
import { isValue } from './place-cells.js';
import { HEADING_FILLER, isSimilar, wordsOf, wordsOfSlot } from './similar-labels.js';
import { type SheetVocabulary, tryCell } from './vocabulary.js';

/** A column of the file while its meaning is worked out. */
export interface Candidate {
  heading: string;
  /** Its cells in the first few rows. */
  cells: string[];
  target: Target | undefined;
  /** Why the student has to say what it is. It follows the heading in a message. */
  doubt?: { code: string; cause: string };
}

const NOTHING_YET = /^\s*(?:[-−–—]?(?:∞|inf\w*)?|0|none)\s*$/i;

/**
 * Decides the columns that their headings alone do not settle. Each ends up as a column of the
 * sheet, as passed over, or in doubt. Only the shape of the cells is used, never the solution.
 */
export function matchColumns(all: Candidate[], vocabulary: SheetVocabulary): void {
  const { columns, unasked } = vocabulary.form;
  const unknown = (): Candidate[] => all.filter(({ target }) => !target);
  const unnamed = (): FormSlot[] => columns.filter((slot) => !under(all, slot));
  const assignIfOnly = (fits: (candidate: Candidate, slot: FormSlot) => boolean): void => {
    for (const slot of unnamed()) {
      const [only, rival] = unknown().filter((candidate) => fits(candidate, slot));
      if (only && !rival && unnamed().filter((other) => fits(only, other)).length === 1)
        only.target = { column: slot };
    }
  };

  for (const candidate of unknown()) {
    const isBefore = wordsOf(candidate.heading).includes('before');
    const isUnasked = unasked?.columns.some(
      (slot) => !slot.insteadOf && findSlot([slot], candidate.heading),
    );
    if (isUnasked || (isBefore && !columns.some((slot) => slot.insteadOf)))
      candidate.target = 'ignored';
  }
  for (const vague of all.filter(isVague)) {
    const slot = columnOf(vague.target);
    const clearer = unknown().find(
      ({ heading }) => slot && !isDataHeading(heading) && isSimilar(heading, slot, []),
    );
    if (clearer) [clearer.target, vague.target] = [vague.target, undefined];
  }
  settleRivals(all);
  assignIfOnly((candidate, slot) => isSimilarHeading(candidate, slot, unknown()));
  assignIfOnly(showsItself);
  assignInOrder(all, unnamed(), columns);
  settleVagueHeadings(all, vocabulary);

  // A table of names and the problem's data alone does not say what was done with them.
  const hasWork = all.some(({ heading, target }) =>
    target ? columnOf(target) && columnOf(target) !== columns[0] : !isDataHeading(heading),
  );
  for (const candidate of unknown()) {
    const open = unnamed().filter((slot) => !slot.given && couldBe(candidate, slot));
    const isSpare =
      (hasWork || columns[0]?.type !== 'name') &&
      isDataHeading(candidate.heading) &&
      !standsFor(all, candidate, unnamed(), columns);
    if (open.length === 0 || isSpare) continue;
    const labels = listed(
      open.map(({ label }) => `"${label}"`),
      'or',
    );
    candidate.doubt = { code: 'unknown-column', cause: `which may or may not be ${labels}` };
  }
  for (const candidate of all) {
    doubtIfBefore(candidate, all, vocabulary);
    doubtIfShares(candidate);
  }
}

function under(all: readonly Candidate[], slot: FormSlot): Candidate | undefined {
  return all.find(({ target }) => columnOf(target) === slot);
}

function mostly({ cells }: Candidate, test: (cell: string, row: number) => boolean): boolean {
  const filled = cells.filter((cell) => isFilled(cell) && !/^\s*[-–—]\s*$/.test(cell));
  return filled.filter(test).length > 0.7 * filled.length;
}

function couldBe(candidate: Candidate, slot: FormSlot): boolean {
  const filled = candidate.cells.filter(isFilled);
  const numbers = filled.filter((cell) => isValue(tryCell(cell, slot)));
  return slot.type !== 'number' || 2 * numbers.length >= filled.length;
}

function isVague({ heading, target }: Candidate): boolean {
  return columnOf(target)?.vagueHeadings?.includes(labelKey(heading)) ?? false;
}

/** Of two headings for one column, a vague one gives way, and so does one over other cells. */
function settleRivals(all: readonly Candidate[]): void {
  for (const slot of new Set(all.flatMap(({ target }) => columnOf(target) ?? []))) {
    // The cells of a spread list share one target, and are no rivals.
    const rivals = all.filter(
      ({ target }, index) => columnOf(target) === slot && target !== all[index - 1]?.target,
    );
    if (rivals.length < 2) continue;
    const clear = rivals.filter((rival) => !isVague(rival));
    const likely = clear.length === 1 ? clear : clear.filter((rival) => hasShapeOf(rival, slot));
    for (const rival of rivals) {
      if (likely.length > 0 && !likely.includes(rival)) rival.target = undefined;
      else if (likely.length !== 1)
        rival.doubt = { code: 'twice', cause: `one of two columns that mean "${slot.label}"` };
    }
  }
}

function isSimilarHeading(candidate: Candidate, slot: FormSlot, unknown: Candidate[]): boolean {
  const words = wordsOf(candidate.heading);
  // Beside "Weight added", "Used weight" may be a running sum and not the weight taken.
  const isRival = (other: Candidate): boolean =>
    other !== candidate &&
    !isDataHeading(other.heading) &&
    couldBe(other, slot) &&
    wordsOf(other.heading).some((word) => words.includes(word));
  return (
    !isDataHeading(candidate.heading) &&
    isSimilar(candidate.heading, slot, HEADING_FILLER) &&
    !unknown.some(isRival)
  );
}

function hasShapeOf(candidate: Candidate, slot: FormSlot): boolean {
  // A starting row puts each list one row lower.
  return [0, 1].some((shift) =>
    mostly(candidate, (cell, row) => cellPenalty(cell, slot, Math.max(row - shift, 0)) === 0),
  );
}

/** Names, decisions, codewords and lists can be told by their cells. One number is like another. */
function showsItself(candidate: Candidate, slot: FormSlot): boolean {
  if (slot.type === 'number' || slot.open || candidate.cells.length < 2) return false;
  if (isList(slot) && !candidate.cells.some((cell) => /\w\W+\w/.test(cell))) return false;
  // Under "Weight" or "Start", digits are the problem's data, even if they could be names or codes.
  if (!isList(slot) && isDataHeading(candidate.heading) && !/\p{L}/u.test(candidate.cells.join()))
    return false;
  // "Overlaps?" is as much a yes or no as "Take?" is, and means the opposite.
  if (
    slot.type === 'boolean' &&
    !candidate.cells.some((cell) => /\p{L}{4}(?<!true|alse)/iu.test(cell))
  )
    return false;
  return hasShapeOf(candidate, slot);
}

/**
 * Whether a heading such as "Count" may stand for a missing column after all, since there are as
 * many of the one as of the other. Next to the names, it is the problem's data as usual.
 */
function standsFor(
  all: readonly Candidate[],
  candidate: Candidate,
  missing: readonly FormSlot[],
  columns: readonly FormSlot[],
): boolean {
  const asked = missing.filter((slot) => !slot.given);
  const isAfterNames =
    columnOf(all[all.indexOf(candidate) - 1]?.target) === columns[0] && columns[0]?.type === 'name';
  const isInPlace = asked.some((slot) => slot === columns[1]);
  return (
    all.filter(({ target }) => !target).length === asked.length && (!isAfterNames || isInPlace)
  );
}

/**
 * Gives the unknown headings to the missing columns, if that puts all in the sheet's order and no
 * heading says otherwise: it uses only words of its column, or the whole header is in other words.
 */
function assignInOrder(all: Candidate[], unnamed: FormSlot[], columns: readonly FormSlot[]): void {
  const asked = unnamed.filter((slot) => !slot.given);
  const open = all.filter(
    (candidate) =>
      !candidate.target &&
      !isDataHeading(candidate.heading) &&
      unnamed.some((slot) => couldBe(candidate, slot)),
  );
  const slots = [unnamed, asked].find(({ length }) => length === open.length) ?? [];
  const slotOf = (candidate: Candidate): FormSlot | undefined =>
    columnOf(candidate.target) ?? slots[open.indexOf(candidate)];
  const places = all
    .flatMap((candidate) => slotOf(candidate) ?? [])
    .map((slot) => columns.indexOf(slot));
  if (places.some((place, index) => place < (places[index - 1] ?? 0))) return;

  const known = columns
    .flatMap(wordsOfSlot)
    .flat()
    .filter((word) => word.length > 2);
  const isForeign = all.every(
    ({ heading }) =>
      !isWorkingHeading(heading) && !wordsOf(heading).some((word) => known.includes(word)),
  );
  slots.forEach((column, index) => {
    const candidate = open[index];
    const own = wordsOfSlot(column).flat();
    const isOwn = wordsOf(candidate?.heading ?? '').every((word) => own.includes(word));
    const isPlain = column.type !== 'number' && column.type !== 'boolean' && !isList(column);
    if (candidate && (isForeign || isOwn || isPlain)) candidate.target = { column };
  });
}

/** Whether a column stands to the left of one that comes before it on the sheet. */
function isEarly(candidate: Candidate, all: Candidate[], columns: readonly FormSlot[]): boolean {
  const before = columns.slice(
    0,
    columns.findIndex((slot) => slot === columnOf(candidate.target)),
  );
  return all
    .slice(all.indexOf(candidate) + 1)
    .some(({ target }) => before.some((slot) => slot === columnOf(target)));
}

/**
 * A vague heading is relied on only in a table that has the sheet's columns in its order and no
 * others, or whose headings are all the kind's own.
 */
function settleVagueHeadings(all: Candidate[], { form }: SheetVocabulary): void {
  const ownNames = [...form.columns, ...(form.unasked?.columns ?? [])].flatMap(({ key, label }) =>
    [key, label].map(labelKey),
  );
  const headed = all.filter(({ heading, target }) => target !== 'step' && !isNoteHeading(heading));
  const isWhole = form.columns.every((slot) => slot.given ?? under(all, slot));
  if (isWhole && headed.every(({ heading }) => ownNames.includes(labelKey(heading)))) return;
  const hasOthers = headed.some(({ target }) => !target || target === 'ignored');
  const vague = all.filter(
    (candidate) =>
      isVague(candidate) && !candidate.doubt && !(isWhole && isRunningTotal(candidate, hasOthers)),
  );
  const early = vague.filter((candidate) => isEarly(candidate, all, form.columns));
  for (const candidate of vague) {
    const cause = `which may or may not be "${columnOf(candidate.target)?.label}"`;
    // The problem's own data is copied first, to the left of the working.
    if (early.includes(candidate) && hasOthers && !isWhole) candidate.target = 'ignored';
    else if (early.includes(candidate) || hasOthers || !isWhole)
      candidate.doubt = { code: 'unknown-column', cause };
  }
}

/** Numbers that only grow are a running total. Among other columns, it takes its own key too. */
function isRunningTotal({ heading, cells, target }: Candidate, hasOthers: boolean): boolean {
  const slot = columnOf(target);
  const numbers = cells.map((cell) => Number.parseFloat(cell));
  const grows = numbers.every((number, row) => number >= (numbers[row - 1] ?? 0));
  return (
    grows &&
    slot?.type === 'number' &&
    !slot.isAmount &&
    (!hasOthers || heading.trim() === slot.key)
  );
}

/** Under "Taken", numbers that are never more than 1 may be shares of the items and not amounts. */
function doubtIfShares(candidate: Candidate): void {
  const { heading, cells, target } = candidate;
  const slot = columnOf(target);
  if (!slot?.isAmount || heading.trim() === slot.key || /weight/i.test(heading)) return;
  const isShare = (cell: string): boolean =>
    /^\s*(?:[01](?![\d.])|[01]?\.\d|\d+\/\d|[\d.]+%)/.test(cell);
  if (cells.length < 2 || !cells.every(isShare)) return;
  candidate.doubt ??= {
    code: 'unknown-column',
    cause: `which may hold fractions and not "${slot.label}"`,
  };
}

/** A column of states that opens with the starting state is one row behind the sheet's. */
function doubtIfBefore(candidate: Candidate, all: Candidate[], { form }: SheetVocabulary): void {
  const slot = columnOf(candidate.target);
  const [first] = candidate.cells;
  if (!slot?.before || first === undefined || candidate.doubt) return;
  if (!slot.keepsSum && !isEarly(candidate, all, form.columns)) return;
  const value = tryCell(first, slot);
  const isStart = form.start?.[slot.key]
    ? isValue(value) && isStartingRow({ [slot.key]: value }, form.start, [slot])
    : NOTHING_YET.test(first) && isFilled(first);
  const showsStep = all.some(({ target, cells: [cell = ''] }) => {
    const other = columnOf(target);
    return (
      other &&
      other !== slot &&
      !other.before &&
      !NOTHING_YET.test(cell) &&
      isValue(tryCell(cell, other))
    );
  });
  if (!isStart || !showsStep) return;
  const cause = `which seems to be from before each step, while "${slot.label}" is from after it`;
  candidate.doubt = { code: 'unknown-column', cause };
}

/**
 * For a stored answer, whose student cannot be asked: unknown headings go to the missing columns
 * from left to right, as they did when it was accepted.
 */
export function guessColumns(all: Candidate[], { form }: SheetVocabulary): boolean {
  const unknown = (): Candidate[] => all.filter(({ target }) => !target);
  const unnamed = form.columns.filter((slot) => !under(all, slot));
  const asked = unnamed.filter((slot) => !slot.given);
  for (const candidate of unknown().length > asked.length ? unknown() : []) {
    if (isWorkingHeading(candidate.heading)) candidate.target = 'ignored';
  }
  if (unknown().length > unnamed.length && all[0]) all[0].target ??= 'step';
  const open = unknown();
  const slots = [unnamed, asked].find(({ length }) => length === open.length) ?? [];
  open.forEach((candidate, index) => (candidate.target = slots[index] && { column: slots[index] }));
  return unknown().length === 0;
}
