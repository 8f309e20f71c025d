import { at, listed, type Mistake, mistake, say } from '#engine';
import type { ArrayRule, Exercise, State } from '../arrays/algorithm.js';
import {
  compareEntries,
  isReordering,
  isSame,
  isSameEntry,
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

function inOrderOfFronts(left: Values, right: Values): [Values, Values] {
  return compareEntries(at(left, 0), at(right, 0)) <= 0 ? [left, right] : [right, left];
}

const joined: Combine = (left, right) => inOrderOfFronts(left, right).flat();
const inTurn: Combine = (first, second) => [
  ...first.flatMap((entry, place) => [entry, ...second.slice(place, place + 1)]),
  ...second.slice(first.length),
];
const alternated: Combine = (left, right) => inTurn(...inOrderOfFronts(left, right));

export function exercise(problem: Sorting): Exercise<number> {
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

function rules(problem: Sorting): ArrayRule<number>[] {
  const hint = 'A merge compares the two front entries again after every entry that it takes.';
  return [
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
    ...otherConventions(problem).map(({ sorting, ...words }) => ({
      ...words,
      showsOnce: true,
      algorithm: algorithmFor(sorting),
    })),
  ];
}

type Convention = Pick<ArrayRule<number>, 'code' | 'description' | 'hint'> & { sorting: Sorting };

/** How other books would sort this array. */
export function otherConventions(problem: Sorting): Convention[] {
  const { method, largerHalf } = problem;
  const found: Convention[] = [];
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
      sorting: other,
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
