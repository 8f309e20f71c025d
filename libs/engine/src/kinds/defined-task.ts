import { type Answer, writeCells } from '../answer.js';
import { askedMarker, askedWork } from '../asking/asked-marker.js';
import { checkMarkable, checkNotCopied } from '../asking/check.js';
import {
  isOptimumInField,
  OPTIMUM,
  type OptimumField,
  optimumField,
  ownOptimumField,
  withOptimum,
} from '../asking/optimum.js';
import { type Askable, Selection } from '../asking/selection.js';
import { askedConventions, askedPrompt } from '../asking/wording.js';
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
import type { Drawings, KindDefinition, ProblemJson, Task, Worked } from './kind.js';

const KEEP_EXACT = 'Keep the given fractions and their sums exact: 0.33 is not 1/3.';
const NO_EXAMPLE = { given: '', row: {} };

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
  private readonly selection: Selection;
  /** Set if the engine's own field for the optimum is asked for. */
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
    let whole: Form = definition.form(parsed);
    const ownOptimum = ask && ownOptimumField(whole);
    if (ownOptimum) ask = ask?.map((key) => (key === OPTIMUM ? `fields.${ownOptimum.key}` : key));
    const keys = [...whole.columns, ...whole.fields].map(({ key }) => key);
    // Finding the field means solving the problem. An unknown key needs it for the list of known ones.
    if (ask?.some((key) => !keys.includes(key.replace(/^\w+\./, '')))) {
      this.optimum = this.optimumFieldOf(whole, ask.includes(OPTIMUM));
      if (this.optimum) whole = { ...whole, fields: [...whole.fields, this.optimum.slot] };
    }
    this.selection = Selection.of(whole, ask);
    this.form = this.selection.isWhole ? whole : this.askedForm(whole);
  }

  get askable(): Askable[] {
    const { askable, whole } = this.selection;
    const slot = this.optimum ? undefined : this.optimumFieldOf(whole, false)?.slot;
    if (!slot) return askable;
    const { key, label } = slot;
    return [...askable, { key, label, place: 'field', default: false, asked: false }];
  }

  get fingerprint(): string {
    return (this.knownFingerprint ??= fingerprintOf(
      `${this.kind}\n${this.definition.identity(this.parsed)}`,
    ));
  }

  get sheet(): Sheet {
    const { selection } = this;
    const {
      example,
      given = [],
      start: shown,
      ...page
    } = this.definition.page(this.parsed, selection);
    const { columns, fields } = this.form;
    const conventions = askedConventions(page.conventions, selection);
    // An example with no table shows fields, which `inRow` does not know.
    const exampleRow =
      selection.whole.columns.length > 0
        ? selection.inRow(example.row)
        : selection.inFields(example.row);
    const hasExample =
      selection.isDefault ||
      [...columns, ...fields].some((slot) => !slot.given && slot.key in exampleRow);
    const start =
      shown && selection.leftOut.length > 0 && !this.form.start
        ? undefined
        : selection.inRow(shown ?? this.form.start ?? {});
    return {
      title: this.definition.title,
      ...page,
      prompt: askedPrompt(page.prompt, selection),
      conventions: showsFraction(page.figures) ? [...conventions, KEEP_EXACT] : conventions,
      rows: selection.dropsTable ? 0 : page.rows,
      example: hasExample ? { given: example.given, row: writeCells(exampleRow) } : NO_EXAMPLE,
      columns: columns.map(publicSlot),
      ...(start && Object.keys(start).length > 0 && { start: writeCells(start) }),
      given: (selection.hasTable ? given : []).map(({ row, cells }) => ({
        row,
        cells: writeCells(selection.inRow(cells)),
      })),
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
      const { steps, fields } = this.definition.solve(this.parsed);
      const numbers = new Set([fields, ...steps.map((step) => step.cells)].flatMap(numbersIn));
      let longest = 0;
      for (const value of numbers) longest = Math.max(longest, digitCount(format(value)));
      this.knownDigitLimit = Math.max(MAX_DIGITS, 2 * longest);
    }
    return this.knownDigitLimit;
  }

  solve(): Solution {
    return this.written(this.definition.solve(this.parsed));
  }

  checkAsked(): void {
    if (this.selection.isDefault) return;
    const work = this.askedWork(this.definition.solve(this.parsed));
    checkMarkable(this.marker, this.selection, work);
    checkNotCopied(this.sheet, this.selection, writeWork(work, this.form));
  }

  reference(): Reference {
    this.checkAsked();
    const worked = this.definition.solve(this.parsed);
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
    const frames = this.drawings?.frames(this.parsed, this.definition.solve(this.parsed)) ?? [];
    return frames.map((drawings) => ({ pictures: drawings.map(described) }));
  }

  private get marker(): Marker<Cells, Cells> {
    if (!this.knownMarker) {
      // An answer is read against this form, whose slot types `FormOf` ties to Row and Fields.
      const own = this.definition.marker(this.parsed, this.selection) as unknown as Marker<
        Cells,
        Cells
      >;
      const marker = this.optimum ? withOptimum(own, this.optimum) : own;
      this.knownMarker = askedMarker(marker, this.selection, this.codes);
    }
    return this.knownMarker;
  }

  /** Unless it is named, the field is not offered beside one of the kind's that holds the same. */
  private optimumFieldOf(form: Form, isNamed: boolean): OptimumField | undefined {
    if (ownOptimumField(form)) return undefined;
    const { optimumLabel } = this.definition;
    const worked = this.definition.solve(this.parsed);
    const isWanted = isNamed || optimumLabel !== undefined || !isOptimumInField(worked);
    return isWanted ? optimumField(form, worked, optimumLabel) : undefined;
  }

  private askedForm({ start: wholeStart, ...whole }: Form): Form {
    const { columns, fields, leftOut } = this.selection;
    const form = { ...whole, columns, fields };
    const start = this.selection.inRow(wholeStart ?? {});
    if (Object.keys(start).length === 0) return form;
    // With fewer columns, a right first row may look like the starting row, which readers pass over.
    const first = leftOut.length > 0 && this.definition.solve(this.parsed).steps[0];
    return first && isStartingRow(first.cells, start, columns) ? form : { ...form, start };
  }

  private askedWork({ steps, fields, optimum }: Worked<Row, Fields>): Work<Cells, Cells> {
    const rows = steps.map((step) => step.cells);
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
