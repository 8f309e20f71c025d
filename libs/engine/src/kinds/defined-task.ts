import { type Answer, writeCells } from '../answer.js';
import { askedMarker, askedWork } from '../asking/asked-marker.js';
import { askedPage } from '../asking/asked-page.js';
import { checkMarkable, checkNotCopied } from '../asking/check.js';
import {
  isOptimumInField,
  type OptimumField,
  optimumField,
  withOptimum,
} from '../asking/optimum.js';
import { type Askable, Selection, OPTIMUM, ownOptimumField } from '../asking/selection.js';
import {
  beforeMarker,
  beforeSlotsOf,
  movedBack,
  withBeforeColumns,
  withStatesBefore,
} from '../asking/state-before.js';
import type { Board, BoardRequest, BoardRules } from '../board/board.js';
import { viewBoard } from '../board/view-board.js';
import type { Figure } from '../figure.js';
import { fingerprintOf } from '../fingerprint.js';
import { type Cells, type Form, type FormSlot, numbersIn } from '../form.js';
import type { Codes } from '../marking/codes.js';
import type { Marker, Student, Work } from '../marking/marker.js';
import type { Marks } from '../marking/marks.js';
import { markWithRules } from '../marking/wrong-rules.js';
import { format } from '../numbers/exact.js';
import { digitCount, MAX_DIGITS } from '../numbers/literal.js';
import { described } from '../pictures/describe.js';
import { type Frame, MAX_PICTURE_SIZE, type Picture } from '../pictures/picture.js';
import type { Random } from '../random.js';
import { isStartingRow } from '../reading/starting-row.js';
import type { Sheet, Slot } from '../sheet.js';
import type { Reference, Solution } from '../solution.js';
import { withTieBreaksOf } from '../trace/run.js';
import type {
  Drawings,
  KindDefinition,
  OwnSolution,
  ProblemJson,
  Settings,
  Task,
  Worked,
} from './kind.js';

const KEEP_EXACT = 'Keep the given fractions and their sums exact: 0.33 is not 1/3.';

/** Only the form is built at once: marking needs nothing else. */
export class DefinedTask<
  Options,
  Problem,
  Row extends Cells,
  Fields extends Cells,
> implements Task {
  readonly kind: string;
  readonly graderVersion: number;
  readonly codes: Codes;
  readonly form: Form;
  private readonly ownForm: Form;
  private readonly ask: readonly string[] | undefined;
  private readonly selection: Selection;
  /** The engine's own field for the optimum, if it may be asked for. */
  private readonly optimum: OptimumField | undefined;
  private knownMarker?: Marker<Cells, Cells>;
  private knownFingerprint?: string;
  private knownDigitLimit?: number;
  private knownGivenDigits?: number;

  constructor(
    private readonly definition: KindDefinition<Options, Problem, Row, Fields>,
    readonly problem: ProblemJson,
    private readonly parsed: Problem,
    ask?: readonly string[],
  ) {
    this.kind = definition.id;
    this.graderVersion = definition.graderVersion;
    this.codes = definition.codes;
    const own: Form = (this.ownForm = definition.form(parsed));
    const ownOptimum = ask && ownOptimumField(own);
    this.ask = ask?.map((key) =>
      ownOptimum && key === OPTIMUM ? `fields.${ownOptimum.key}` : key,
    );
    // Finding the engine's slots means solving the problem, so they are added only for a key that the
    // kind lacks. If that key is unknown, they are needed for the list of known ones.
    const isOwn = (key: string): boolean =>
      [...own.columns, ...own.fields].some((slot) => slot.key === key.replace(/^\w+\./, ''));
    const needsMore = this.ask?.some((key) => !isOwn(key));
    this.optimum = needsMore ? this.optimumField() : undefined;
    const whole = needsMore ? withEngineSlots(own, this.optimum) : own;
    this.selection = Selection.of(whole, this.ask);
    this.form = !ask && this.selection.isWhole ? whole : this.askedForm(whole);
  }

  get askable(): Askable[] {
    return Selection.of(withEngineSlots(this.ownForm, this.optimumField()), this.ask).askable;
  }

  get fingerprint(): string {
    return (this.knownFingerprint ??= fingerprintOf(
      `${this.kind}\n${this.definition.identity(this.parsed)}`,
    ));
  }

  get sheet(): Sheet {
    const { columns, fields, start, startMatrix } = this.form;
    const text = this.definition.page(this.parsed, this.selection);
    const page = askedPage(text, this.selection, start);
    return {
      title: this.definition.title,
      ...page,
      ...(startMatrix && {
        startMatrix: startMatrix.map((row) => writeCells(this.selection.inRow(row))),
      }),
      conventions: [...page.conventions, ...(showsFraction(page.figures) ? [KEEP_EXACT] : [])],
      columns: columns.map(publicSlot),
      fields: fields.map(publicSlot),
    };
  }

  get givenDigits(): number {
    return (this.knownGivenDigits ??= (JSON.stringify(this.problem).match(/[\d.]+/g) ?? []).reduce(
      (most, literal) => Math.max(most, Math.min(literal.length, MAX_DIGITS)),
      0,
    ));
  }

  /** Sums of 40-digit numbers are longer than 40 digits, and a right answer must be readable. */
  get digitLimit(): number {
    if (this.knownDigitLimit === undefined) {
      const { steps, fields } = this.definition.solve(this.parsed, this.selection);
      const numbers = new Set([fields, ...steps.map((step) => step.cells)].flatMap(numbersIn));
      let longest = 0;
      for (const value of numbers) longest = Math.max(longest, digitCount(format(value)));
      this.knownDigitLimit = Math.max(MAX_DIGITS, 2 * longest);
    }
    return this.knownDigitLimit;
  }

  solve(): Solution {
    return this.written(this.definition.solve(this.parsed, this.selection));
  }

  solveFrom(answer: Answer): OwnSolution {
    const { definition, parsed, selection } = this;
    const before = beforeSlotsOf(this.form.columns);
    const { unaskedColumns } = selection;
    const told = unaskedColumns.length > 0 ? { ...answer, unaskedColumns } : answer;
    const own = before.length > 0 ? movedBack(told, before) : told;
    const worked =
      definition.solveFrom?.(parsed, own as Answer<Row, Fields>, selection) ??
      withTieBreaksOf(own, () => definition.solve(parsed, selection));
    return { ...this.askedWork(worked), reasons: worked.steps.map((step) => step.why) };
  }

  rules(): string[] {
    const byHint = new Map(this.marker.wrongRules().map((rule) => [rule.hint, rule.description]));
    return [...byHint].map(([hint, mistake]) => `A common mistake is to ${mistake}. ${hint}`);
  }

  exampleOptions(assigned: readonly Settings[]): Settings[] | undefined {
    return this.definition.exampleOptions?.(this.parsed, assigned);
  }

  checkAsked(): void {
    if (this.selection.isDefault) return;
    const work = this.askedWork(this.definition.solve(this.parsed, this.selection));
    checkMarkable(this.marker, this.selection, work);
    checkNotCopied(this.sheet, this.selection, writeWork(work, this.form));
  }

  reference(): Reference {
    this.checkAsked();
    const worked = this.definition.solve(this.parsed, this.selection);
    const checks = this.definition.verify(this.parsed, worked);
    const failed = checks.find((check) => !check.holds);
    if (failed) {
      throw new Error(`The ${this.kind} solution failed its ${failed.name} check: ${failed.claim}`);
    }
    return { solution: this.written(worked), checks };
  }

  mark(answer: Answer): Marks {
    return markWithRules(this.marker, answer, this.codes);
  }

  simulate(student: Student, random: Random): Solution['answer'] | undefined {
    const work = this.marker.simulate(student, random);
    return work && writeWork(work, this.form);
  }

  followWrongRules(random?: Random): ReturnType<Task['followWrongRules']> {
    return this.marker.wrongRules().map(({ code, showsOnce = false, work }) => ({
      code,
      showsOnce,
      answer: writeWork(work(random), this.form),
    }));
  }

  pictures(): Picture[] {
    return this.drawings?.given?.(this.parsed).map(described) ?? [];
  }

  frames(): Frame[] {
    const frames =
      this.drawings?.frames(this.parsed, this.definition.solve(this.parsed, this.selection)) ?? [];
    return frames.map((drawings) => ({ pictures: drawings.map(described) }));
  }

  board(request: BoardRequest): Board | undefined {
    const { drawings, parsed, selection } = this;
    if (!drawings || this.definition.holdsAnswer) return undefined;
    const rules = drawings.board
      ? drawings.board(parsed, selection)
      : this.definition.marker(parsed, selection).board?.({
          columns: this.form.columns,
          rowCount: this.sheet.rows,
          draw: (rows) => drawings.own?.(parsed, rows) ?? drawings.given?.(parsed)[0],
          taps: drawings.taps,
        });
    // As for the marker, the rows are read against the form that `FormOf` ties to Row.
    return rules && viewBoard(this, rules as unknown as BoardRules<Cells>, request);
  }

  private get marker(): Marker<Cells, Cells> {
    if (!this.knownMarker) {
      // An answer is read against this form, whose slot types `FormOf` ties to Row and Fields.
      const own = this.definition.marker(this.parsed, this.selection) as unknown as Marker<
        Cells,
        Cells
      >;
      let marker = this.optimum ? withOptimum(own, this.optimum) : own;
      const before = beforeSlotsOf(this.form.columns);
      if (before.length > 0) marker = beforeMarker(marker, before, this.ownForm.start);
      this.knownMarker = askedMarker(marker, this.selection, this.codes);
    }
    return this.knownMarker;
  }

  /** Unless it is named, the field is not offered beside one of the kind's that holds the same. */
  private optimumField(): OptimumField | undefined {
    const form = this.ownForm;
    const isNamed = this.ask?.includes(OPTIMUM) === true;
    if (ownOptimumField(form)) return undefined;
    const { optimumLabel } = this.definition;
    const worked = this.definition.solve(this.parsed, Selection.of(form));
    const isWanted = isNamed || optimumLabel !== undefined || !isOptimumInField(worked);
    return isWanted ? optimumField(form, worked, optimumLabel) : undefined;
  }

  private askedForm({ start: wholeStart, ...whole }: Form): Form {
    const { fields, leftOut } = this.selection;
    // In a file, the key of an extra field names that field, and not a column that has it as an alias.
    const isFree = (alias: string): boolean =>
      !fields.some((slot) => slot.isExtra && slot.key === alias);
    const columns = this.selection.columns.map((slot) => ({
      ...slot,
      aliases: slot.aliases?.filter(isFree),
    }));
    const unasked = {
      columns: whole.columns.filter((slot) => !this.selection.columns.includes(slot)),
      fields: whole.fields.filter((slot) => !fields.includes(slot)),
    };
    const form = { ...whole, columns, fields, unasked };
    const start = this.selection.inRow(wholeStart ?? {});
    if (Object.keys(start).length === 0 || beforeSlotsOf(columns).length > 0) return form;
    // With fewer columns, a right first row may look like the starting row, which readers pass over.
    const first = leftOut.length > 0 && this.definition.solve(this.parsed, this.selection).steps[0];
    return first && isStartingRow(first.cells, start, columns) ? form : { ...form, start };
  }

  private askedWork({ steps, fields, optimum }: Worked<Row, Fields>): Work<Cells, Cells> {
    const before = beforeSlotsOf(this.form.columns);
    let rows: Cells[] = steps.map((step) => step.cells);
    if (before.length > 0) rows = withStatesBefore(rows, before, this.ownForm.start);
    const all = this.optimum ? { ...fields, [OPTIMUM]: optimum } : fields;
    return askedWork({ rows, fields: all }, this.selection);
  }

  private written(worked: Worked<Row, Fields>): Solution {
    const { optimum, steps, notes, figures } = worked;
    return {
      ...(optimum && { optimum: format(optimum) }),
      answer: writeWork(this.askedWork(worked), this.form),
      steps: steps.map((step) => step.why),
      notes,
      figures,
    };
  }

  /** Undefined if the kind draws nothing, or the problem is too large to draw. */
  private get drawings(): Drawings<Problem, Row, Fields> | undefined {
    const { drawings } = this.definition;
    return drawings && drawings.size(this.parsed) <= MAX_PICTURE_SIZE ? drawings : undefined;
  }
}

function withEngineSlots(form: Form, optimum: OptimumField | undefined): Form {
  return {
    ...withBeforeColumns(form),
    fields: [...form.fields, ...(optimum ? [optimum.slot] : [])],
  };
}

function showsFraction(figures: readonly Figure[]): boolean {
  return figures
    .flatMap((figure) =>
      figure.type === 'table' ? figure.rows.flat() : figure.nodes.map((node) => node.weight ?? ''),
    )
    .some((text) => /^-?\d+\/\d+$/.test(text));
}

function publicSlot(slot: FormSlot): Slot {
  const { key, label, type, ordered, length, choices, edge, grouped, given } = slot;
  return {
    key,
    label,
    type,
    ...(ordered && { ordered }),
    ...(length !== undefined && { length }),
    ...(choices && { choices }),
    ...(edge && { edge }),
    ...(grouped && { grouped }),
    ...(slot.headings && { headings: slot.headings }),
    ...(slot.lengths && { lengths: slot.lengths }),
    ...(slot.infinity && { infinity: true }),
    ...(slot.none && { none: true }),
    ...(slot.open && { open: true }),
    ...(given && { given }),
    ...(slot.linesIn !== undefined && { linesIn: slot.linesIn }),
  };
}

function writeWork({ rows, fields }: Work<Cells, Cells>, form: Form): Solution['answer'] {
  return { rows: rows.map((row) => writeCells(row)), fields: writeCells(fields, form.fields) };
}
