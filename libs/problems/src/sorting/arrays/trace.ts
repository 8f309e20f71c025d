import {
  at,
  type Codes,
  decision,
  type End,
  entryByEntry,
  type Exact,
  type Formula,
  integer,
  isBlankEntry,
  mistake,
  slip,
  slipOrGuess,
  type Step,
  type Trace,
  UNRELATED,
} from '#engine';
import { endOf, type Exercise, nextRows, type State } from './algorithm.js';
import {
  asCell,
  type Count,
  type Entry,
  type Fields,
  isReordering,
  isSame,
  isSameEntry,
  type Row,
  swapped,
  textOf,
  type Values,
} from './values.js';

export const arrayCodes: Codes = {
  miscopied: slipOrGuess('Copied an entry wrongly'),
  'wrong-length': slip('Wrote too many or too few entries'),
};
export const resultCodes: Codes = { 'wrong-result': decision('Gave the wrong final array') };

interface OwnState<At> extends State<At> {
  /** Entries that the student's last row lacks, and so their next row may too. */
  lost?: Values;
}
type ArrayTrace<At> = Trace<OwnState<At>, State<At>, Row, Fields>;
type Cell = NonNullable<Row['array']>;

/** A move is the state that it leads to, since a row says nothing else. */
export function arrayTrace<At>(exercise: Exercise<At>): ArrayTrace<At> {
  const choose = remembered((state: State<At>) => nextRows(exercise, state));
  const stepsLeft: (state: State<At>) => number = remembered((state) => {
    const [next] = choose(state);
    return next ? 1 + stepsLeft(next) : 0;
  });
  const wrongStep = (state: State<At>, row: Values): ReturnType<typeof exercise.wrongStep> => {
    const [right] = choose(state);
    const isMove = right && !isSame(row, state.array) && isReordering(row, state.array);
    return isMove ? exercise.wrongStep(state, row, right) : undefined;
  };
  const movesTo = (state: State<At>, array: Values): State<At>[] =>
    wrongStep(state, array)?.at.map((place) => ({ array, at: place })) ?? [];

  return {
    start: exercise.start,
    choose,
    // These are for simulated students, whose one mistake must leave them a table to finish.
    *moves(state) {
      yield* choose(state);
      for (const base of [state, ...choose(state)]) {
        for (let b = 1; b < base.array.length; b++) {
          for (let a = 0; a < b; a++) {
            const [move] = movesTo(state, swapped(base.array, a, b));
            if (move && stepsLeft(move) >= stepsLeft(state) - 2) yield move;
          }
        }
      }
    },
    movesShown: (state, { array = [] }) => (array.some(isBlankEntry) ? [] : movesTo(state, array)),
    whyNot: (state, { array }) => {
      const found = wrongStep(state, array)?.mistake ?? UNRELATED;
      const right = choose(state)[0]?.array ?? [];
      const box = mistake(found.code, () => 'This entry is not in its place for this step.');
      return {
        ...found,
        entries: array.map((entry, place) => (isSameEntry(entry, right[place]) ? undefined : box)),
      };
    },
    cells: { array: arrayFormula(exercise) },
    deciding: ['array'],
    next: (_state, move, { array }) => {
      if (array.length < move.array.length)
        return { ...move, lost: lostFrom(move.array, array) ?? [] };
      return isSame(array, move.array) ? move : { array, at: move.at };
    },
    stepsLeft,
    fields: fieldFormulas(exercise),
    codes: exercise.codes,
    misconceptions: () => [],
    stoppedEarly: (state) => {
      const [next] = choose(state);
      return next && state !== exercise.start ? exercise.stoppedEarly?.(next) : undefined;
    },
  };
}

function remembered<Key extends object, Result>(work: (key: Key) => Result): (key: Key) => Result {
  const known = new WeakMap<Key, Result>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as Result;
  };
}

/** The entries of `whole` that `part` lacks, if it has the others in the same order. */
function lostFrom(whole: Values, part: Values): Values | undefined {
  const lost: Entry[] = [];
  whole.forEach(
    (entry, place) => isSameEntry(entry, part[place - lost.length]) || lost.push(entry),
  );
  return whole.length - lost.length === part.length ? lost : undefined;
}

function arrayFormula<At>({
  whyLost,
}: Exercise<At>): Formula<Step<OwnState<At>, State<At>, Row>, Cell> {
  const boxes = entryByEntry<Step<OwnState<At>, State<At>, Row>, Entry>({
    values: ({ move }) => move.array,
    mistake: (entry, place, { state, move }) =>
      mistake('miscopied', () =>
        isSameEntry(at(state.array, place), move.array[place])
          ? `This step does not change that position, so ${textOf(entry)} does not belong there. Copy it from the row above.`
          : `This step does not bring ${textOf(entry)} to that position.`,
      ),
  });
  return {
    value: ({ move }) => asCell(move.array),
    accepts: (written, value, { state }) => {
      if (written.length === value.length) return isSame(written, value);
      const lost = state.lost && lostFrom(value, written);
      return lost !== undefined && isReordering(lost, state.lost ?? []);
    },
    filledIn: (written, value) =>
      written.length < value.length && lostFrom(value, written)
        ? written
        : asCell(boxes.filledIn?.(written, value) ?? value),
    mistake: (written, value, step) => {
      const lost = written.length < value.length ? lostFrom(value, written) : undefined;
      return (lost && whyLost?.(step.state, lost)) ?? boxes.mistake(written, value, step);
    },
  };
}

function fieldFormulas<At>(exercise: Exercise<At>): ArrayTrace<At>['fields'] {
  const fields: ArrayTrace<At>['fields'] = {};
  if (exercise.hasResult) {
    const boxes = entryByEntry<End<State<At>, Fields>, Entry>({
      values: ({ state }) => endOf(exercise, state).array,
      mistake: (entry) => ({
        ...mistake('wrong-result', () => `${textOf(entry)} does not end in that position.`),
        isExplained: true,
      }),
    });
    // An array holds only numbers or only letters, which `Entry` does not say.
    fields.result = boxes as unknown as Formula<End<State<At>, Fields>, Cell>;
  }
  for (const [key, count] of Object.entries(exercise.counts)) {
    fields[key as Count] = {
      value: ({ state }): Exact => integer(count.value(endOf(exercise, state).at)),
      mistake: count.mistake,
    };
  }
  return fields;
}
