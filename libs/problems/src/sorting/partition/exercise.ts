import { at, type CellMark, type Exact, type Mistake, mistake, say } from '#engine';
import type { ArrayRule, Exercise, State } from '../arrays/algorithm.js';
import {
  changedPlaces,
  compareEntries,
  isSameEntry,
  textOf,
  type Values,
} from '../arrays/values.js';
import { algorithmFor, type Partitioning, partLeft } from './algorithm.js';
import { codes } from './codes.js';
import type { Problem } from './problem.js';
import { pivotPlace, type Scan, SCHEMES, usualPivot, waitingEnd } from './schemes.js';

type WrongStep = ReturnType<Exercise<Scan>['wrongStep']>;

const NO_LAST_SWAP: CellMark = {
  verdict: 'missing',
  code: 'no-last-swap',
  message: 'The pivot is still at its end. One more swap puts it between the two sides.',
};

/** The fields of each scheme, with the index of `Scan` that each one asks for. */
export const ENDS = {
  lomuto: { position: 'i' },
  sedgewick: { position: 'i' },
  hoare: { i: 'i', j: 'j' },
  'three-way': { lt: 'i', gt: 'j' },
} as const;

export function exercise(problem: Problem): Exercise<Scan> {
  const { scheme, select, countFrom } = problem;
  const wrongPosition = (written: Exact): Mistake =>
    mistake(
      'wrong-position',
      () =>
        say`It does not end at position ${written}. Positions are counted from ${countFrom} here.`,
    );
  const counts = Object.entries(select === undefined ? ENDS[scheme] : {}).map(
    ([key, index]) =>
      [key, { value: (end: Scan) => end[index] + countFrom, mistake: wrongPosition }] as const,
  );
  return {
    ...algorithmFor(problem),
    codes,
    wrongStep: (state, row, right) =>
      (select === undefined ? wrongSwap : wrongCall)(problem, state, row, right.at),
    counts: Object.fromEntries(counts),
    hasResult: true,
    rules: () => rules(problem),
    stoppedEarly: (next) =>
      select === undefined && next.at.stage === 'done' ? NO_LAST_SWAP : undefined,
  };
}

/** The student goes on from the two places that they swapped, or from the two that they meant. */
function wrongSwap(
  problem: Problem,
  { array, at: scan }: State<Scan>,
  row: Values,
  right: Scan,
): WrongStep {
  const [a, b, third] = changedPlaces(array, row);
  if (a === undefined || b === undefined || third !== undefined) return undefined;
  const pivot = textOf(scan.pivot);
  const end = scan.stage === 'scan' ? waitingEnd(problem) : undefined;
  if ((end === 'first' && a === scan.low) || (end === 'last' && b === scan.high)) {
    const place = end === 'first' ? b : a;
    const message =
      right.stage === 'done'
        ? `The pivot ${pivot} must end between the two sides, and position ${place + problem.countFrom} is not that place.`
        : `The pivot ${pivot} stays at its end until the scanning is over.`;
    return {
      mistake: mistake('pivot-misplaced', () => message),
      at: [{ ...scan, i: place, j: place, stage: 'done' }, right],
    };
  }

  let moved: Partial<Scan> = { i: a, j: b };
  if (problem.scheme === 'lomuto') moved = { i: a + 1, j: b + 1 };
  if (problem.scheme === 'three-way')
    moved = a === scan.i && b < scan.j ? { i: a + 1, k: b + 1 } : { k: a, j: b - 1 };
  const own = scan.stage === 'scan' ? [{ ...scan, ...moved }, right] : [right];
  const [left, other] = [at(array, a), at(array, b)];
  const [leftSide, otherSide] = [
    compareEntries(left, scan.pivot),
    compareEntries(other, scan.pivot),
  ];
  // In a three-way partition, an entry that has not been looked at may move either way.
  if (problem.scheme !== 'three-way' && scan.stage === 'scan' && (leftSide < 0 || otherSide > 0)) {
    const message = (): string =>
      otherSide > 0
        ? `${textOf(other)} is larger than the pivot ${pivot}, so it does not move to the left.`
        : `${textOf(left)} is smaller than the pivot ${pivot}, so it does not move to the right.`;
    return { mistake: mistake('wrong-side', message), at: own };
  }
  const message = (): string =>
    `You swap ${textOf(left)} and ${textOf(other)}, but that is not the next swap. Move the indexes on from your last swap, one position at a time.`;
  return { mistake: mistake('wrong-swap', message), at: own };
}

function wrongCall(
  problem: Problem,
  { array, at: before }: State<Scan>,
  row: Values,
  right: Scan,
): WrongStep {
  const [low, high] = partLeft(problem, before) ?? [right.low, right.high];
  const outside = changedPlaces(array, row).find((place) => place < low || place > high);
  if (outside !== undefined) {
    const message = (): string =>
      `${textOf(at(array, outside))} lies outside the part that holds the wanted position, so it does not move again.`;
    return { mistake: mistake('wrong-part', message), at: [right] };
  }
  const place = row.findIndex(
    (entry, index) => index >= right.low && isSameEntry(entry, right.pivot),
  );
  const isPlaced = problem.scheme !== 'hoare' && place >= 0 && place <= right.high;
  const message = (): string =>
    `The swaps of this scheme, around the pivot ${textOf(right.pivot)}, do not give this order. Do them one at a time.`;
  return {
    mistake: mistake('wrong-partition', message),
    at: isPlaced ? [right, { ...right, i: place, j: place }] : [right],
  };
}

export function isPivotRepeated(problem: Problem): boolean {
  const { values } = problem;
  const pivot = at(values, pivotPlace(problem, 0, values.length - 1));
  return values.filter((entry) => isSameEntry(entry, pivot)).length > 1;
}

const SCHEME_NAMES = {
  lomuto: "Lomuto's scheme",
  hoare: "the version of Hoare's scheme in which the pivot is swapped like any other entry",
  sedgewick: "the version of Hoare's scheme in which the pivot waits at its end",
  'three-way': 'the three-way scheme',
};

function rules(problem: Problem): ArrayRule<Scan>[] {
  const rule = (
    code: string,
    description: string,
    hint: string,
    change: Partial<Partitioning>,
  ): ArrayRule<Scan> => ({
    code,
    description,
    hint,
    algorithm: algorithmFor({ ...problem, ...change }),
  });
  const { scheme, pivot, equal } = problem;
  const otherPivot = pivot === 'middle' ? usualPivot(scheme) : pivot === 'first' ? 'last' : 'first';
  const otherSide = equal === 'left' ? 'right' : 'left';
  const found = [
    rule(
      'stable-split',
      'list the small entries and the large entries in their old order',
      'Entries move only by swaps, and those change the order within a side.',
      { scheme: 'stable' },
    ),
    rule(
      'other-pivot',
      `take the ${otherPivot} entry as the pivot`,
      `Some books do that, but here the pivot is the ${pivot} entry.`,
      { pivot: otherPivot },
    ),
    ...SCHEMES.filter((other) => other !== scheme).map((other) =>
      rule(
        'other-scheme',
        `use ${SCHEME_NAMES[other]}`,
        'That is a right way to partition, but this problem asks for another. Follow its steps.',
        { scheme: other, pivot: usualPivot(other) },
      ),
    ),
  ];
  if (scheme !== 'lomuto' || !isPivotRepeated(problem)) return found;
  const equalRule = rule(
    'other-equal-side',
    `put entries equal to the pivot on the ${otherSide}`,
    `Some books do that, but here they go on the ${equal}.`,
    { equal: otherSide },
  );
  return [...found, { ...equalRule, showsOnce: true }];
}
