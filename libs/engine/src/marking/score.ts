// The one score policy. docs/marking.md gives it in words, with the figures that it leads to.
import { counted } from '../words.js';
import { type Codes, decision } from './codes.js';
import { countMistakes, hasWrongDecision, type MistakeCounts } from './count-mistakes.js';
import {
  type CellMark,
  earnsCredit,
  type Edits,
  type Marks,
  markAll,
  type RowMark,
} from './marks.js';

export interface Scored {
  /** From 0 to 1, not yet rounded. */
  share: number;
  /** The rows as they count, which may differ from how the kind marked them. */
  rows: RowMark[];
  /** Why the score is what it is. Empty when the marks on the cells say it all. */
  explanation: string[];
}

const WRONG_RULE_LIMIT = 0.5;
const WRONG_RULE = 'follows a wrong rule';
/** A column that is wrong in this many rows, and in most rows, is not wrong by accident. */
const ROWS_OF_A_WRONG_COLUMN = 3;

/** See `slipOrGuess`. */
const FEWEST_GUESSES = 3;

const ENDED_EARLY: CellMark = {
  verdict: 'missing',
  code: 'ended-early',
  message: 'An earlier mistake made your table end before this step.',
};

/** Each row and each field is one unit, and a row's cells share its unit equally. */
export function scoreByCells(marks: Marks, carriedCredit: number): Scored {
  const creditOf = (row: RowMark): number => meanCredit(Object.values(row.cells), carriedCredit);
  return { share: shareOf(marks, creditOf, carriedCredit), rows: marks.rows, explanation: [] };
}

/** As by cells, but a wrong decision costs its row, several cost more, and so does a wrong rule. */
export function scoreByDecisions(found: Marks, declared: Codes, carriedCredit: number): Scored {
  const codes = withGuessesAsDecisions(declared, found.rows);
  const { decisions, wrongDecisions, mistakes } = countMistakes(found, codes);
  const rows = withoutFreeRows(found.rows, mistakes);
  const creditOf = ({ cells, entries }: RowMark): number => {
    if (entries?.length) return meanCredit(entries, carriedCredit);
    const marks = Object.values(cells);
    return hasWrongDecision(marks, codes) ? 0 : meanCredit(marks, carriedCredit);
  };
  const share = shareOf(
    { rows, fields: found.fields },
    creditOf,
    carriedCredit,
    found.solutionRows,
  );
  if (mistakes === 0) return { share, rows, explanation: [] };

  const explanation: string[] = [];
  if (rows.some((row) => !row.entries && hasWrongDecision(Object.values(row.cells), codes))) {
    explanation.push('A row with a wrong decision earns nothing, even if its arithmetic is right.');
  }
  const limited = limitGuessing({ share, rows, explanation }, { decisions, wrongDecisions });
  if (found.wrongRule) return atMostHalf(limited, WRONG_RULE);
  return limited.share > WRONG_RULE_LIMIT && hasWrongColumn(rows, found.deciding)
    ? atMostHalf(limited, 'has one column wrong or blank in half of the rows or more')
    : limited;
}

/** Each of the edits that would make the answer right costs one line of a right answer. */
export function scoreByEdits(marks: Marks, edits: Edits, countsDecisions: boolean): Scored {
  const { insertions, deletions, length } = edits;
  const distance = insertions + deletions;
  const scored: Scored = {
    share: Math.max(0, 1 - distance / length),
    rows: marks.rows,
    explanation: [],
  };
  if (distance === 0) return scored;
  scored.explanation.push(
    `A right answer has ${counted(length, 'line')}. Yours is ${counted(distance, 'change')} away from one, and each change costs one line. Adding or removing a line is one change, and moving a line is two.`,
  );
  if (!countsDecisions) return scored;
  // To move a line, or to pick a wrong one in place of a right one, is one decision.
  const wrongDecisions = Math.max(insertions, deletions);
  const limited = limitGuessing(scored, { decisions: length, wrongDecisions });
  return marks.wrongRule ? atMostHalf(limited, WRONG_RULE) : limited;
}

/** A coin gets half of the decisions right, so by then nothing is left. The first is a lapse. */
function limitGuessing(scored: Scored, counts: Omit<MistakeCounts, 'mistakes'>): Scored {
  const { share, rows, explanation } = scored;
  const { decisions, wrongDecisions } = counts;
  if (wrongDecisions <= 1 || share <= 0) return scored;
  const kept = Math.max(0, 1 - (2 * (wrongDecisions - 1)) / decisions);
  const reason = `Your work earns ${percent(share)} before wrong decisions are counted. With ${wrongDecisions} wrong out of ${counted(decisions, 'decision')}, you keep ${kept > 0 ? percent(kept) : 'none'} of that.`;
  return { share: share * kept, rows, explanation: [...explanation, reason] };
}

function atMostHalf(scored: Scored, cause: string): Scored {
  if (scored.share <= WRONG_RULE_LIMIT) return scored;
  const explanation = [...scored.explanation, `An answer that ${cause} earns at most half marks.`];
  return { share: WRONG_RULE_LIMIT, rows: scored.rows, explanation };
}

function withGuessesAsDecisions(declared: Codes, rows: readonly RowMark[]): Codes {
  let codes = declared;
  for (const key in declared) {
    const code = declared[key];
    if (!code?.mayBeGuess) continue;
    const found = rows.filter((row) => Object.values(row.cells).some((cell) => cell.code === key));
    if (found.length >= FEWEST_GUESSES) codes = { ...codes, [key]: decision(code.label) };
  }
  return codes;
}

/**
 * Rows that the student's own mistake made unnecessary earn nothing. Each mistake excuses one, which
 * then does not count, so that losing a weight is not paid for twice. Any others are missing.
 */
function withoutFreeRows(rows: RowMark[], mistakes: number): RowMark[] {
  let excuses = Math.max(mistakes, 1);
  return rows.map((row) => {
    // A right row whose entries are all copies neither earns nor costs.
    if (row.entries?.length === 0) return { ...row, optional: true };
    if (!row.isUnneeded) return row;
    if (excuses-- > 0) return { ...row, optional: true };
    return { ...row, cells: markAll(Object.keys(row.cells), ENDED_EARLY) };
  });
}

/** This catches the wrong formulas that no kind has declared, and decisions left blank or skipped. */
function hasWrongColumn(rows: readonly RowMark[], deciding: readonly string[] = []): boolean {
  const wrongByColumn = new Map<string, number>();
  const undecided = new Set<string>();
  // A long row of entries has many chances of a slip, so fewer than one to a row are no pattern.
  const wrongEntries = rows.flatMap(
    (row) => row.entries?.filter((mark) => !earnsCredit(mark)) ?? [],
  );
  for (const { cells, entries } of rows) {
    if (entries && wrongEntries.length < rows.length) continue;
    for (const [key, { verdict }] of Object.entries(cells)) {
      const isUndecided = verdict === 'missing' && deciding.includes(key);
      if (isUndecided) undecided.add(key);
      if (isUndecided || verdict === 'wrong')
        wrongByColumn.set(key, (wrongByColumn.get(key) ?? 0) + 1);
    }
  }
  const withChoice = rows.filter((row) => !row.optional && !row.isForced);
  // A table of two rows has no third to go wrong in.
  const fewest = rows.length === 2 ? 2 : ROWS_OF_A_WRONG_COLUMN;
  // A student who leaves decisions out can choose the hard ones, so half of them is then enough.
  return [...wrongByColumn].some(
    ([key, lost]) => lost >= fewest && 2 * lost + Number(undecided.has(key)) > withChoice.length,
  );
}

function shareOf(
  { rows, fields }: Marks,
  creditOf: (row: RowMark) => number,
  carriedCredit: number,
  solutionRows = 0,
): number {
  const units = Object.values(fields).map((field) => fieldCredit(field, carriedCredit));
  for (const row of rows) if (!row.optional) units.push(creditOf(row));
  while (units.length < solutionRows + Object.keys(fields).length) units.push(1);
  if (units.length === 0) throw new Error('The sheet asks for nothing, so it has no score.');
  return units.reduce((total, unit) => total + unit, 0) / units.length;
}

/** A field in boxes is a result with no work to carry from, so its wrong entries add up as decisions do. */
function fieldCredit(field: CellMark, carriedCredit: number): number {
  const { entries } = field;
  if (!entries || earnsCredit(field)) return meanCredit([field], carriedCredit);
  const lost = entries.filter((entry) => !earnsCredit(entry)).length;
  return meanCredit(entries, carriedCredit) * Math.max(0, 1 - (2 * (lost - 1)) / entries.length);
}

function meanCredit(marks: readonly CellMark[], carriedCredit: number): number {
  let earned = 0;
  for (const mark of marks) {
    if (earnsCredit(mark)) earned += mark.verdict === 'correct' ? 1 : carriedCredit;
  }
  return earned / marks.length;
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
