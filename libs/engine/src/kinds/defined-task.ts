import { type Answer, writeCells } from '../answer.js';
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
import type { Sheet, Slot } from '../sheet.js';
import type { Reference, Solution } from '../solution.js';
import type { KindDefinition, ProblemJson, Task, Worked } from './kind.js';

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
  private knownMarker?: Marker<Row, Fields>;
  private knownFingerprint?: string;
  private knownDigitLimit?: number;
  private knownGivenDigits?: number;

  constructor(
    private readonly definition: KindDefinition<Options, Problem, Row, Fields>,
    readonly problem: ProblemJson,
    private readonly parsed: Problem,
  ) {
    this.kind = definition.id;
    this.graderVersion = definition.graderVersion;
    this.codes = definition.codes;
    this.form = definition.form(parsed);
  }

  get fingerprint(): string {
    return (this.knownFingerprint ??= fingerprintOf(
      `${this.kind}\n${this.definition.identity(this.parsed)}`,
    ));
  }

  get sheet(): Sheet {
    const {
      example,
      given = [],
      start = this.form.start,
      ...page
    } = this.definition.page(this.parsed);
    const { columns, fields } = this.form;
    return {
      title: this.definition.title,
      ...page,
      conventions: showsFraction(page.figures)
        ? [...page.conventions, KEEP_EXACT]
        : page.conventions,
      example: { given: example.given, row: writeCells(example.row) },
      columns: columns.map(publicSlot),
      ...(start && { start: writeCells(start) }),
      given: given.map(({ row, cells }) => ({ row, cells: writeCells(cells) })),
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
    return written(this.definition.solve(this.parsed), this.form);
  }

  reference(): Reference {
    const worked = this.definition.solve(this.parsed);
    const checks = this.definition.verify(this.parsed, worked);
    const failed = checks.find((check) => !check.holds);
    if (failed) {
      throw new Error(`The ${this.kind} solution failed its ${failed.name} check: ${failed.claim}`);
    }
    return { solution: written(worked, this.form), checks };
  }

  mark(answer: Answer): Marks {
    // The answer was read against this form, whose slot types `FormOf` ties to Row and Fields.
    return markWithRules(this.marker, answer as Answer<Row, Fields>, this.codes);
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
    if (!this.isDrawable) return [];
    return this.definition.drawings.given?.(this.parsed).map(described) ?? [];
  }

  frames(): Frame[] {
    if (!this.isDrawable) return [];
    return this.definition.drawings
      .frames(this.parsed, this.definition.solve(this.parsed))
      .map((drawings) => ({ pictures: drawings.map(described) }));
  }

  private get marker(): Marker<Row, Fields> {
    return (this.knownMarker ??= this.definition.marker(this.parsed));
  }

  private get isDrawable(): boolean {
    return this.definition.drawings.size(this.parsed) <= MAX_PICTURE_SIZE;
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
    ...(given && { given }),
  };
}

function writeWork({ rows, fields }: Work<Cells, Cells>, form: Form): Solution['answer'] {
  return { rows: rows.map((row) => writeCells(row)), fields: writeCells(fields, form.fields) };
}

function written(worked: Worked<Cells, Cells>, form: Form): Solution {
  const { optimum, steps, fields, notes, figures } = worked;
  return {
    ...(optimum && { optimum: format(optimum) }),
    answer: writeWork({ rows: steps.map((step) => step.cells), fields }, form),
    steps: steps.map((step) => step.why),
    notes,
    figures,
  };
}
