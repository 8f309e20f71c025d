import {
  add,
  type Answer,
  type AnswerRow,
  asAnswer,
  at,
  BLANK,
  CORRECT,
  earnsCredit,
  integer,
  type Marker,
  ONE,
  type Random,
  type RowMark,
  traceMarker,
  UNRELATED,
  type Work,
  type Worked,
  type WrongRule,
} from '#engine';
import {
  type ArrayRule,
  endOf,
  type Exercise,
  nextRows,
  rowsFrom,
  type State,
} from './algorithm.js';
import { arrayTrace } from './trace.js';
import { asCell, type Count, type Fields, isSame, type Row, type Values } from './values.js';
import { type WrittenStep, writtenSteps } from './written-steps.js';

export function arrayMarker<At>(exercise: Exercise<At>): Marker<Row, Fields> {
  const marker = traceMarker(arrayTrace(exercise));
  const known = new WeakMap<object, WrittenStep[]>();
  const stepsOf = ({ rows }: Answer<Row, Fields>): WrittenStep[] => {
    const steps = known.get(rows) ?? writtenSteps(exercise, rows);
    known.set(rows, steps);
    return steps;
  };
  let rules: WrongRule<Row, Fields>[] | undefined;
  return {
    mark: (answer) => {
      const steps = stepsOf(answer);
      const marks = marker.mark({ ...answer, rows: steps });
      return { ...marks, rows: withOtherRows(withoutGuessedEnd(marks.rows), steps, answer.rows) };
    },
    hasSeveralMistakes: (answer, least) =>
      marker.hasSeveralMistakes?.({ ...answer, rows: stepsOf(answer) }, least) ?? false,
    wrongRules: () =>
      (rules ??= exercise.rules().map((rule) => asWrongRule(exercise, rule, stepsOf))),
    simulate: (student, random, unasked) => {
      const work = marker.simulate(student === 'one-slip' ? 'knows-it' : student, random, unasked);
      if (student !== 'one-slip') return work;
      return work?.rows.length ? withMiscopy(work, random) : undefined;
    },
  };
}

/** After a row that fits no step, there is no telling which step the table lacks at its end. */
function withoutGuessedEnd(marks: RowMark[]): RowMark[] {
  const isLost = marks.at(-2)?.cells.array?.code === UNRELATED.code;
  const isMissing = marks.at(-1)?.cells.array?.verdict === 'missing';
  return isLost && isMissing
    ? marks.with(-1, { ...at(marks, -1), cells: { array: BLANK } })
    : marks;
}

/** A row that is no step of its own neither earns nor costs. It is as right as the step that it shows. */
function withOtherRows(
  marks: RowMark[],
  steps: readonly WrittenStep[],
  rows: readonly AnswerRow<Row>[],
): RowMark[] {
  if (steps.length === rows.length) return marks;
  const optional = (answerRow: number, array = CORRECT): RowMark => ({
    cells: { array },
    answerRow,
    optional: true,
  });
  const firstMove = Math.min(steps[0]?.number ?? Infinity, ...(steps[0]?.others ?? []));
  return [
    ...rows.filter(({ number }) => number < firstMove).map(({ number }) => optional(number)),
    ...marks.flatMap((mark) => {
      const { array } = mark.cells;
      const step = steps.find(({ number }) => number === mark.answerRow);
      if (!step || !array || !earnsCredit(array)) return mark;
      const others = step.others.map((number) => optional(number, { verdict: array.verdict }));
      return [mark, ...others].sort((a, b) => (a.answerRow ?? 0) - (b.answerRow ?? 0));
    }),
  ];
}

function asWrongRule<At>(
  exercise: Exercise<At>,
  { algorithm, ...words }: ArrayRule<At>,
  stepsOf: (answer: Answer<Row, Fields>) => WrittenStep[],
): WrongRule<Row, Fields> {
  const rows = rowsFrom(algorithm);
  const work = {
    rows: rows.map(({ array }) => ({ array: asCell(array) })),
    fields: fieldsAt(exercise, endOf(algorithm, rows.at(-1))),
  };
  const own = stepsOf(asAnswer(work));
  return {
    ...words,
    work: () => work,
    explains: (answer) => {
      const steps = stepsOf(answer);
      return (
        own.length > 0 &&
        steps.length === own.length &&
        steps.every(({ array }, index) => isSame(array, at(own, index).array))
      );
    },
  };
}

function fieldsAt<At>({ hasResult, counts }: Exercise<At>, end: State<At>): Fields {
  const fields: Fields = hasResult ? { result: asCell(end.array) } : {};
  for (const [key, { value }] of Object.entries(counts))
    fields[key as Count] = integer(value(end.at));
  return fields;
}

function withMiscopy({ rows, fields }: Work<Row, Fields>, random: Random): Work<Row, Fields> {
  const row = random.between(0, rows.length - 1);
  const array: Values = at(rows, row).array ?? [];
  const place = random.between(0, array.length - 1);
  const entry = at(array, place);
  const other =
    typeof entry === 'string'
      ? random.pick(array.filter((letter) => letter !== entry))
      : add(entry, ONE);
  return { rows: rows.with(row, { array: asCell(array.with(place, other)) }), fields };
}

/** The solution. It starts with as many of a student's `own` rows as are right, whatever they leave in or out. */
export function solveArray<At>(
  exercise: Exercise<At>,
  notes: (end: State<At>) => string[],
  own: readonly AnswerRow<Row>[] = [],
): Worked<Row, Fields> {
  let state = exercise.start;
  const reasons = new Map<number, string>();
  let firstWrong = Infinity;
  for (const { number, array } of writtenSteps(exercise, own)) {
    const step = nextRows(exercise, state).find((next) => isSame(next.array, array));
    if (!step) {
      firstWrong = number;
      break;
    }
    reasons.set(number, step.why());
    state = step;
  }
  const kept = own
    .filter(({ number }) => number < firstWrong)
    .map(({ number, cells }) => ({
      cells,
      why: reasons.get(number) ?? 'This row may be left out.',
    }));
  const rest = rowsFrom(exercise, state).map(({ array, why }) => ({
    cells: { array: asCell(array) },
    why: why(),
  }));
  const end = endOf(exercise, state);
  return {
    steps: [...kept, ...rest],
    fields: fieldsAt(exercise, end),
    notes: notes(end),
    figures: [],
  };
}
