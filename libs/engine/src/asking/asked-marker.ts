import type { Answer } from '../answer.js';
import type { Cells } from '../form.js';
import { type Codes, isDecision } from '../marking/codes.js';
import { countMistakes } from '../marking/count-mistakes.js';
import { asAnswer, type Marker, type Work, type WrongRule } from '../marking/marker.js';
import { type CellMark, type CellMarks, earnsCredit, type Marks, wrong } from '../marking/marks.js';
import { sameValue } from '../trace/formulas.js';
import { only, type Selection } from './selection.js';

/** A simulated mistake may fall in a cell that is not asked for, and then another is tried. */
const TRIES_AT_A_MISTAKE = 12;

const WRONG_STEP = wrong(
  'wrong-step',
  'This does not come from a correct step after your rows above. Check which step comes next, and then your arithmetic.',
);
const WRONG_CELL = wrong(
  'wrong-cell',
  'This does not follow from your rows above and the rest of this row.',
);
const SPEAKS_OF_TABLE = /\b(?:your|a finished) (?:table|rows?|codewords?)\b/i;

/** A kind's marker, which knows only whole sheets, as one for the part that is asked for. */
export function askedMarker(
  marker: Marker<Cells, Cells>,
  selection: Selection,
  codes: Codes,
): Marker<Cells, Cells> {
  if (selection.isWhole) return marker;
  const { unaskedColumns, isDefault, dropsTable } = selection;
  // The same object each time, since a marker may remember what it found for an answer.
  const known = new WeakMap<Answer, Answer>();
  const told = (answer: Answer): Answer => {
    if (unaskedColumns.length === 0) return answer;
    let withColumns = known.get(answer);
    if (!withColumns) known.set(answer, (withColumns = { ...answer, unaskedColumns }));
    return withColumns;
  };
  const mark = (answer: Answer): Marks => askedMarks(marker.mark(told(answer)), selection, codes);
  const { hasSeveralMistakes } = marker;
  return {
    mark,
    neededColumns: marker.neededColumns,
    isResultOnly: dropsTable,
    hasSeveralMistakes:
      isDefault && hasSeveralMistakes
        ? (answer, least) => hasSeveralMistakes(told(answer), least)
        : undefined,
    wrongRules: () => marker.wrongRules().map((rule) => askedRule(rule, selection, told)),
    simulate: (student, random) => {
      const isMeantToErr = student === 'one-slip' || student === 'one-wrong-decision';
      for (let tries = 0; tries < TRIES_AT_A_MISTAKE; tries++) {
        const whole = marker.simulate(student, random, unaskedColumns);
        const work = whole && askedWork(whole, selection);
        if (!work || !isMeantToErr || countMistakes(mark(asAnswer(work)), codes).mistakes > 0) {
          return work;
        }
      }
      return undefined;
    },
  };
}

export function askedWork(work: Work<Cells, Cells>, selection: Selection): Work<Cells, Cells> {
  if (selection.isWhole) return work;
  return {
    rows: selection.hasTable ? work.rows.map((row) => selection.inRow(row)) : [],
    fields: selection.inFields(work.fields),
  };
}

function askedRule(
  rule: WrongRule<Cells, Cells>,
  selection: Selection,
  told: (answer: Answer) => Answer,
): WrongRule<Cells, Cells> {
  const work: typeof rule.work = (random) => askedWork(rule.work(random), selection);
  return {
    ...rule,
    work,
    // Without the cells that the rule decides, it is known only by giving the very same answer.
    explains: (answer, inEveryCell) =>
      (!selection.dropsTable && rule.explains(told(answer), inEveryCell)) ||
      (selection.leftOut.length > 0 && isSameWork(work(), answer)),
  };
}

function isSameWork({ rows, fields }: Work<Cells, Cells>, answer: Answer): boolean {
  const isWritten = (cells: Cells, written: Cells = {}): boolean =>
    Object.entries(cells).every(([key, cell]) => sameValue(cell ?? [], written[key] ?? []));
  return (
    rows.length === answer.rows.length &&
    rows.every((row, index) => isWritten(row, answer.rows[index]?.cells)) &&
    (rows.length > 0 || isWritten(fields, answer.fields))
  );
}

function askedMarks(marks: Marks, selection: Selection, codes: Codes): Marks {
  const fields = selection.inFields(marks.fields);
  if (selection.dropsTable) return { rows: [], fields: changed(fields, withoutTable) };
  if (selection.unaskedColumns.length === 0) return { ...marks, fields };

  const hidesDecision = selection.leftOut.some(
    (slot) =>
      selection.whole.columns.includes(slot) &&
      !selection.columns.some(({ insteadOf }) => insteadOf === slot.key) &&
      (slot.type === 'boolean' || marks.deciding?.includes(slot.key)),
  );
  const rows = marks.rows.flatMap((row) => {
    const cells = only(row.cells, selection.columns);
    if (Object.keys(cells).length === 0) return [];
    return { ...row, cells: hidesDecision ? withoutNamingMove(cells, codes) : cells };
  });
  const deciding = hidesDecision ? selection.columns.map(({ key }) => key) : marks.deciding;
  return { ...marks, rows, fields, deciding };
}

/**
 * Where the decision is not written, a wrong choice and wrong arithmetic may look alike. The kind's
 * message would state one as a fact, and name the move that the student is to find. A row with no
 * sound cell shows no right decision, and so counts as a wrong one.
 */
function withoutNamingMove(cells: CellMarks, codes: Codes): CellMarks {
  const showsRightMove = Object.values(cells).some(earnsCredit);
  return changed(cells, (mark) => {
    if (mark.code === 'unrelated') return mark;
    return showsRightMove && !isDecision(codes, mark.code) ? WRONG_CELL : WRONG_STEP;
  });
}

function withoutTable(mark: CellMark): CellMark {
  return SPEAKS_OF_TABLE.test(mark.message ?? '')
    ? { ...mark, message: 'This is not the right result for this problem.' }
    : mark;
}

/** Changes the wrong cells. */
function changed(cells: CellMarks, change: (mark: CellMark) => CellMark): CellMarks {
  return Object.fromEntries(
    Object.entries(cells).map(([key, mark]) => [
      key,
      mark.verdict === 'wrong' ? change(mark) : mark,
    ]),
  );
}
