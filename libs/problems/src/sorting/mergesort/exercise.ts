import { at, earnsCredit, listed, type Marker, type Mistake, mistake, say } from '#engine';
import type { ArrayRule, Exercise, State } from '../arrays/algorithm.js';
import { arrayMarker } from '../arrays/marker.js';
import {
  compareEntries,
  type Fields,
  isReordering,
  isSame,
  isSameEntry,
  type Row,
  textOf,
  type Values,
} from '../arrays/values.js';
import {
  algorithmFor,
  type Combine,
  countComparisons,
  levelsOf,
  type Merge,
  mergeOf,
  runsOf,
  runText,
  type Sorting,
} from './algorithm.js';
import { codes } from './codes.js';
import type { Problem } from './problem.js';

function inOrderOfFronts(left: Values, right: Values): [Values, Values] {
  return compareEntries(at(left, 0), at(right, 0)) <= 0 ? [left, right] : [right, left];
}

const joined: Combine = (left, right) => inOrderOfFronts(left, right).flat();
const inTurn: Combine = (first, second) => [
  ...first.flatMap((entry, place) => [entry, ...second.slice(place, place + 1)]),
  ...second.slice(first.length),
];
const alternated: Combine = (left, right) => inTurn(...inOrderOfFronts(left, right));

export function exercise(problem: Problem): Exercise<number> {
  const levels = levelsOf(problem);
  let comparisons: number | undefined;
  return {
    ...algorithmFor(problem),
    codes,
    wrongStep: ({ array }, row, right) => ({
      mistake: wrongLevel(at(levels, right.at - 1), array, row, right),
      at: [right.at],
    }),
    counts: {
      comparisons: {
        value: () => (comparisons ??= countComparisons(problem)),
        mistake: (written) =>
          mistake(
            'wrong-count',
            () =>
              say`The number of comparisons is not ${written}. Once one run is used up, the rest of the other needs none.`,
          ),
      },
    },
    hasResult: false,
    rules: () => rules(problem),
    whyLost: ({ array, at: level }, lost) => {
      const tails = at(levels, level).flatMap((merge) => mergeOf(...runsOf(array, merge)).tail);
      const message = (): string =>
        `This row lacks ${listed(lost.map(textOf))}. When one run is used up, copy the rest of the other.`;
      return lost.every((entry) => tails.some((other) => isSameEntry(entry, other)))
        ? mistake('lost-tail', message)
        : undefined;
    },
  };
}

/** Anyone can write the sorted array, so the last row earns only beside another that does. */
export function marker(problem: Problem): Marker<Row, Fields> {
  const marks = arrayMarker(exercise(problem));
  return {
    ...marks,
    mark: (answer) => {
      const found = marks.mark(answer);
      const counted = found.rows.filter(({ optional }) => !optional);
      const [first] = counted.filter(({ cells }) => Object.values(cells).every(earnsCredit));
      if (counted.length < 2 || first !== counted.at(-1)) return found;
      const rows = found.rows.map((row) => (row === first ? { ...row, optional: true } : row));
      return {
        ...found,
        rows,
        notes: ['The sorted array earns marks only together with a right level before it.'],
      };
    },
  };
}

function wrongLevel(
  merges: readonly Merge[],
  array: Values,
  row: Values,
  right: State<number>,
): Mistake {
  const partOf = (whole: Values, { from, to }: Merge): Values => whole.slice(from, to);
  const merge = merges.find((one) => !isSame(partOf(row, one), partOf(right.array, one)));
  if (!merge || !isReordering(partOf(row, merge), partOf(array, merge))) {
    return mistake(
      'wrong-runs',
      () =>
        'An entry moves out of the two runs that it is merged in. Check where the runs of this level begin and end.',
    );
  }
  const [left, other] = runsOf(array, merge);
  const written = partOf(row, merge);
  const runs = (): string => `${runText(left)} and ${runText(other)}`;
  const advice = 'Compare the two front entries each time, and take the smaller.';
  if (isSame(written, [...left, ...other]) || isSame(written, [...other, ...left])) {
    return mistake(
      'joined-runs',
      () => `You put ${runs()} side by side, but you do not merge them. ${advice}`,
    );
  }
  if (isSame(written, inTurn(left, other)) || isSame(written, inTurn(other, left))) {
    return mistake('alternated-sides', () => `You take from ${runs()} in turn. ${advice}`);
  }
  return mistake(
    'wrong-merge',
    () => `Merging ${runs()} does not give ${runText(written)}. ${advice}`,
  );
}

function rules(problem: Problem): ArrayRule<number>[] {
  const { method, largerHalf } = problem;
  const hint = 'A merge compares the two front entries again after every entry that it takes.';
  const found: ArrayRule<number>[] = [
    {
      code: 'joined-runs',
      description: 'put the run with the smaller first entry in front of the other',
      hint,
      algorithm: algorithmFor(problem, joined),
    },
    {
      code: 'alternated-sides',
      description: 'take from the two runs in turn',
      hint,
      algorithm: algorithmFor(problem, alternated),
    },
  ];
  const seen = [JSON.stringify(levelsOf(problem))];
  const addConvention = (
    code: string,
    description: string,
    advice: string,
    change: Partial<Sorting>,
  ): void => {
    const other = { ...problem, ...change };
    const levels = JSON.stringify(levelsOf(other));
    // For some lengths, such as 8, the conventions agree.
    if (seen.includes(levels)) return;
    seen.push(levels);
    found.push({
      code,
      description,
      hint: `Some books do that, but here ${advice}.`,
      showsOnce: true,
      algorithm: algorithmFor(other),
    });
  };
  if (method === 'bottom-up')
    addConvention(
      'other-method',
      'split the array into halves, top-down',
      'the runs have 1, 2, 4, … entries, from the left',
      { method: 'top-down' },
    );
  else {
    const other = largerHalf === 'left' ? 'right' : 'left';
    addConvention(
      'other-method',
      'merge runs of 1, 2, 4, … entries, bottom-up',
      'each part is split into halves',
      { method: 'bottom-up' },
    );
    addConvention(
      'other-split',
      `give the extra entry to the ${other} half`,
      `the ${largerHalf} half gets it`,
      { largerHalf: other },
    );
  }
  return found;
}
