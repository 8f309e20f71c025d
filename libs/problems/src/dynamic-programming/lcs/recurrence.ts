import {
  add,
  at,
  counted,
  equal,
  type Exact,
  integer,
  max,
  type Mistake,
  mistake,
  ONE,
  type Recurrence,
  say,
  type Table,
  times,
  type Way,
  type WrongFormula,
  ZERO,
} from '#engine';
import {
  above,
  columnName,
  isLastEntry,
  isMatch,
  lastEntry,
  leftOf,
  type Place,
  placeIn,
  type Row,
  type Rows,
  type Strings,
  stringTable,
  waysBackFrom,
} from '../strings/table.js';
import { reachesEnd } from '../traceback.js';
import { codes } from './codes.js';

export type Fields = { length?: Exact; subsequence?: readonly string[] };

export function stringsOf(x: readonly string[], y: readonly string[]): Strings {
  return { x, y, start: times(y.length + 1, () => ZERO) };
}

function larger(strings: Strings, place: Place): Exact {
  return max(above(strings, place, place.index), leftOf(place));
}

function longest(strings: Strings, place: Place): Exact {
  if (place.index === 0) return ZERO;
  return isMatch(strings, place)
    ? add(above(strings, place, place.index - 1), ONE)
    : larger(strings, place);
}

function waysAt(strings: Strings, place: Place): Way[] {
  const { row, index } = place;
  if (index === 0)
    return [{ value: ZERO, from: [], text: () => 'the empty prefix has no letters' }];
  const [ofX, ofY] = [at(strings.x, row), at(strings.y, index - 1)];
  if (isMatch(strings, place)) {
    const text = (): string =>
      say`both letters are ${ofX}, so add 1 to the diagonal: ${above(strings, place, index - 1)} + 1`;
    return [{ value: longest(strings, place), from: [{ row: row - 1, index: index - 1 }], text }];
  }
  return [
    {
      value: above(strings, place, index),
      from: [{ row: row - 1, index }],
      text: () => `drop the ${ofX} of x, and copy the entry above`,
    },
    {
      value: leftOf(place),
      from: [{ row, index: index - 1 }],
      text: () => `drop the ${ofY} of y, and copy the entry to the left`,
    },
  ];
}

export function commonLengths(strings: Strings): Recurrence<Row, Fields> {
  const formula = {
    value: (place: Place) => longest(strings, place),
    ways: (place: Place) => waysAt(strings, place),
  };
  const stepsBack = (rows: Rows, row: number, index: number): Way['from'] =>
    waysBackFrom(formula, placeIn(rows, row, index)).flatMap(({ from }) => from);

  const traceBack = (rows: Rows): string[] => {
    const letters: string[] = [];
    for (
      let place = { row: rows.length - 1, index: strings.y.length };
      place.row >= 0 && place.index > 0;
    ) {
      if (isMatch(strings, place)) letters.unshift(at(strings.x, place.row));
      place = at(stepsBack(rows, place.row, place.index), 0);
    }
    return letters;
  };

  const isTracedBack = (letters: readonly string[], rows: Rows): boolean =>
    reachesEnd<[number, number, number]>(
      [rows.length - 1, strings.y.length, letters.length],
      ([row, index, left]) => {
        if (row < 0 || index === 0) return left === 0 ? 'end' : [];
        const place = placeIn(rows, row, index);
        if (!isMatch(strings, place)) {
          return stepsBack(rows, row, index).map((to) => [to.row, to.index, left]);
        }
        // Some books walk on past a match for as long as the entry stays the same.
        const entry = at(place.left.best, index);
        const steps: [number, number, number][] = [];
        if (equal(entry, above(strings, place, index))) steps.push([row - 1, index, left]);
        if (equal(entry, leftOf(place))) steps.push([row, index - 1, left]);
        if (letters[left - 1] === strings.x[row]) steps.push([row - 1, index - 1, left - 1]);
        return steps;
      },
    );

  const follows = (letters: readonly string[], table: Table<Row>): boolean =>
    isCommon(strings, letters) &&
    (isLastEntry(strings, integer(letters.length), table) || isTracedBack(letters, table.rows));

  return {
    ...stringTable(
      strings,
      {
        ...formula,
        choices: (place) => {
          if (place.index === 0) return [ZERO];
          return isMatch(strings, place)
            ? [longest(strings, place), larger(strings, place)]
            : [above(strings, place, place.index), leftOf(place)];
        },
        mistake: (entry, _value, place) => wrongEntry(strings, entry, place),
      },
      (entry, place) => equal(entry, above(strings, place, place.index)),
    ),
    fields: {
      length: {
        value: ({ state }) => lastEntry(strings, state.rows),
        accepts: (written, _value, { state }) => isLastEntry(strings, written, state),
        mistake: (written) =>
          mistake(
            'wrong-result',
            () => say`${written} is not the greatest length, and does not follow from your table.`,
          ),
      },
      subsequence: {
        value: ({ state }) => traceBack(state.rows),
        accepts: (letters, _value, { state }) => follows(letters, state),
        mistake: (letters, _value, { state }) =>
          follows(letters.toReversed(), state)
            ? mistake(
                'written-backwards',
                () =>
                  'The traceback finds the last letter first. Write the letters in the order that they have in the strings.',
              )
            : wrongSubsequence(strings, letters),
      },
    },
    codes,
    misconceptions: () => misconceptions(strings),
    overlooked: (place) => above(strings, place, place.index),
  };
}

function isIn(text: readonly string[], letters: readonly string[]): boolean {
  let found = 0;
  for (const letter of text) if (letter === letters[found]) found++;
  return found === letters.length;
}

export function isCommon({ x, y }: Strings, letters: readonly string[]): boolean {
  return isIn(x, letters) && isIn(y, letters);
}

function wrongEntry(strings: Strings, entry: Exact, place: Place): Mistake {
  return mistake('wrong-entry', () => {
    const column = columnName(strings, place.index);
    if (place.index === 0)
      return say`The empty prefix has no letters, so ${column} cannot be ${entry}.`;
    return isMatch(strings, place)
      ? say`In ${column} the letters match, and ${entry} is not 1 more than the diagonal entry, up and to the left.`
      : say`In ${column} the letters differ, and ${entry} is not the larger of the entry above and the entry to the left.`;
  });
}

function wrongSubsequence({ x, y }: Strings, letters: readonly string[]): Mistake {
  const lacking = isIn(x, letters) ? (isIn(y, letters) ? undefined : 'y') : 'x';
  return lacking
    ? mistake('not-common', () => `These letters do not occur in ${lacking} in this order.`)
    : mistake(
        'not-longest',
        () =>
          `This is a common subsequence of ${counted(letters.length, 'letter')}, but there is a longer one.`,
      );
}

function misconceptions(strings: Strings): WrongFormula<Row>[] {
  const where =
    (matches: boolean, value: (place: Place) => Exact) =>
    (place: Place): Exact =>
      place.index > 0 && isMatch(strings, place) === matches
        ? value(place)
        : longest(strings, place);
  const takeLarger =
    'Where the letters differ, take the larger of the entry above and the entry to the left.';
  const addToDiagonal =
    'That can use one letter twice. A match adds 1 to the diagonal entry, up and to the left.';
  const rules: Omit<WrongFormula<Row>, 'column'>[] = [
    {
      code: 'reset-on-mismatch',
      description: 'write 0 wherever the letters differ',
      hint: 'That finds common substrings. A subsequence may skip letters, so it keeps the length found so far.',
      value: where(false, () => ZERO),
    },
    {
      code: 'larger-plus-one',
      description: 'add 1 to the larger neighbour where the letters match',
      hint: addToDiagonal,
      value: where(true, (place) => add(larger(strings, place), ONE)),
    },
    {
      code: 'above-plus-one',
      description: 'add 1 to the entry above where the letters match',
      hint: addToDiagonal,
      value: where(true, (place) => add(above(strings, place, place.index), ONE)),
    },
    {
      code: 'left-plus-one',
      description: 'add 1 to the entry to the left where the letters match',
      hint: addToDiagonal,
      value: where(true, (place) => add(leftOf(place), ONE)),
    },
    {
      code: 'always-plus-one',
      description: 'add 1 to the diagonal entry even where the letters differ',
      hint: takeLarger,
      value: where(false, (place) => add(above(strings, place, place.index - 1), ONE)),
    },
    {
      code: 'diagonal-on-mismatch',
      description: 'copy the diagonal entry where the letters differ',
      hint: takeLarger,
      value: where(false, (place) => above(strings, place, place.index - 1)),
    },
    {
      code: 'only-above',
      description: 'always copy the entry above where the letters differ',
      hint: takeLarger,
      value: where(false, (place) => above(strings, place, place.index)),
    },
    {
      code: 'only-left',
      description: 'always copy the entry to the left where the letters differ',
      hint: takeLarger,
      value: where(false, leftOf),
    },
  ];
  return rules.map((rule) => ({ ...rule, column: 'best', replaces: ['wrong-entry'] }));
}
