import type { Answer, AnswerRow } from '../answer.js';
import { at } from '../arrays.js';
import type { Cells } from '../form.js';
import { countMistakes } from '../marking/count-mistakes.js';
import { type KeyedRows, type KeyedTable, matchKeyedRows } from '../marking/keyed-rows.js';
import {
  afterUnrelated,
  BLANK,
  earnsCredit,
  mapCells,
  markAll,
  type Marks,
  type RowMark,
  wrong,
} from '../marking/marks.js';
import { sameValue } from '../trace/formulas.js';
import { markFields } from '../trace/mark-fields.js';
import { UNRELATED } from '../trace/trace.js';
import { byFormula, entriesIn, type Filler, follows, type Writer } from './fill.js';
import { markRow } from './mark-row.js';
import { explainsTable, type MarkedTable, withRuleOfMostRows } from './misconceptions.js';
import type { Table, WrongFormula } from './recurrence.js';

const MOSTLY_WRONG = wrong(
  UNRELATED.code,
  'Most of the entries that this depends on are wrong, so it earns no marks.',
);

export function markTable<Row extends Cells, Fields extends Cells>(
  filler: Filler<Row, Fields>,
  answer: Answer<Row, Fields>,
): MarkedTable<Row> {
  const { keys, keyColumn, headings, codes } = filler.recurrence;
  const table: KeyedTable<Row> = {
    keys,
    keyColumn,
    headings,
    asked: filler.asked.map(({ key }) => key),
    fits: (cells, place, before) => fits(filler, cells, place, before),
  };
  const keyed = matchKeyedRows(answer.rows, table);
  let best = markKeyed(filler, keyed, answer.fields);
  // A missing row may be any of several with the same name, and the student gets the kindest reading.
  const lost = ({ marks }: MarkedTable<Row>): number =>
    marks.rows.filter(({ cells }) => !Object.values(cells).every(earnsCredit)).length +
    countMistakes(marks, codes).wrongDecisions;
  for (let placing = 1; placing < keyed.placings; placing++) {
    const other = markKeyed(filler, matchKeyedRows(answer.rows, table, placing), answer.fields);
    if (lost(other) < lost(best)) best = other;
  }
  return best;
}

function markKeyed<Row extends Cells, Fields extends Cells>(
  filler: Filler<Row, Fields>,
  keyed: KeyedRows<Row>,
  fields: Fields,
): MarkedTable<Row> {
  const { keys, overlooked, codes } = filler.recurrence;
  const worked = markFilledIn(filler, keyed, fields, byFormula);

  // Someone who stops several rows early has not overlooked them.
  const missing = keyed.matched.filter((row) => !row).length;
  const hasGaps = missing === 1 || (missing > 1 && keyed.matched.at(-1) !== undefined);
  if (!overlooked || !hasGaps || 2 * missing > keys.length) return worked;
  const without = markFilledIn(filler, keyed, fields, (_column, place) => overlooked(place));
  const mistakesIn = ({ marks }: MarkedTable<Row>): number => countMistakes(marks, codes).mistakes;
  return mistakesIn(without) < mistakesIn(worked) ? without : worked;
}

/** Marks the answer as if the student had worked out its missing rows by `fillIn`. */
function markFilledIn<Row extends Cells, Fields extends Cells>(
  filler: Filler<Row, Fields>,
  { matched, surplus, notes }: KeyedRows<Row>,
  fields: Fields,
  fillIn: Writer<Row>,
): MarkedTable<Row> {
  const { recurrence, solution } = filler;
  const { rows, own, shown, isLost } = markRows(filler, matched, fillIn);
  const written = matched.map((row) => row?.cells ?? ({} as Row));
  const table = withRuleOfMostRows(
    { rows: own, written, marks: { rows, fields: {}, notes } },
    shown,
  );

  let marks: Marks = table.marks;
  // Entries that are mostly wrong were guessed, and arithmetic on a guess shows nothing.
  const { decisions, wrongDecisions } = countMistakes(marks, recurrence.codes);
  const isGuessed =
    wrongDecisions > Math.max(1, decisions / 2) &&
    !marks.wrongRule &&
    !shown.flat().some((rule) => explainsTable(rule, table));
  if (isGuessed)
    marks = mapCells(marks, (mark) => (mark.verdict === 'carried' ? MOSTLY_WRONG : mark));

  const carries = !isLost && !isGuessed && 2 * matched.filter(Boolean).length >= matched.length;
  const truth: Table<Row> = { rows: solution, written: solution };
  return {
    ...table,
    marks: {
      ...marks,
      rows: [...marks.rows, ...surplus],
      deciding: filler.columns.flatMap(({ key, choices }) => (choices ? [key] : [])),
      fields: markFields(recurrence.fields, fields, truth, carries ? [table] : []),
    },
  };
}

/** `isLost` says that nothing carries from the end of the table. */
function markRows<Row extends Cells, Fields extends Cells>(
  filler: Filler<Row, Fields>,
  matched: readonly (AnswerRow<Row> | undefined)[],
  fillIn: Writer<Row>,
): { rows: RowMark[]; own: Required<Row>[]; shown: WrongFormula<Row>[][]; isLost: boolean } {
  const asked = filler.asked.map(({ key }) => key);
  const lastWritten = matched.findLastIndex(Boolean);
  const { skipped = BLANK } = filler.recurrence;
  const own: Required<Row>[] = [];
  const shown = matched.map((): WrongFormula<Row>[] => []);
  // After an unrelated row, nothing carries until a row is right for the problem again.
  let lostAt: number | undefined;
  const rows = matched.map((row, place): RowMark => {
    if (!row) {
      own.push(filler.row(own, fillIn));
      return { cells: markAll(asked, place < lastWritten ? skipped : BLANK) };
    }
    const marked = markRow(filler, own, row.cells, matched[place - 1]?.cells);
    own.push(marked.own);
    const cells = Object.values(marked.mark.cells);
    if (cells.every(({ verdict }) => verdict === 'correct')) lostAt = undefined;
    if (lostAt !== undefined) {
      return { cells: markAll(asked, afterUnrelated(lostAt)), answerRow: row.number };
    }
    if (cells.some(({ code }) => code === UNRELATED.code)) lostAt = row.number;
    shown[place] = marked.rules;
    return { ...marked.mark, answerRow: row.number };
  });
  return { rows, own, shown, isLost: lostAt !== undefined };
}

/** Whether an unnamed row is right at this place, or follows there from the row written before. */
function fits<Row extends Cells, Fields extends Cells>(
  filler: Filler<Row, Fields>,
  cells: Row,
  row: number,
  rowBefore: Row | undefined,
): boolean {
  const { asked: columns, solution } = filler;
  const left = asWholeRow(filler, cells, row);
  if (!left) return false;
  if (columns.every(({ key }) => sameValue(left[key] ?? false, at(solution, row)[key] ?? false))) {
    return true;
  }
  const before = rowBefore && row > 0 && asWholeRow(filler, rowBefore, row - 1);
  if (!before) return false;
  const place = { row, rows: solution.with(row - 1, before), left, written: cells };
  return columns.every(({ key, value }) => follows(place, key, value));
}

/** Undefined unless every entry that the row must have is written. */
function asWholeRow<Row extends Cells, Fields extends Cells>(
  { asked, solution }: Filler<Row, Fields>,
  cells: Row,
  row: number,
): Required<Row> | undefined {
  const whole: Cells = { ...at(solution, row), ...cells };
  for (const { key, list } of asked) {
    const [entries, right] = [entriesIn(cells, key), entriesIn(at(solution, row), key)];
    const omitted = right.length - entries.length;
    if (omitted === 1 && list?.mayOmitFirst) whole[key] = [at(right, 0), ...entries];
    else if (omitted !== 0) return undefined;
  }
  return whole as Required<Row>;
}
