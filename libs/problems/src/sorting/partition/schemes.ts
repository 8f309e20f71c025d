// One step of each way to partition. Indexes count from 0 here.
import { at } from '#engine';
import type { State, Step } from '../arrays/algorithm.js';
import { compareEntries, type Entry, swapped, textOf, type Values } from '../arrays/values.js';

export const SCHEMES = ['lomuto', 'hoare', 'sedgewick', 'three-way'] as const;

export interface Settings {
  /** `stable` is a mistake: it sets the entries down on their sides without any swap. */
  scheme: (typeof SCHEMES)[number] | 'stable';
  pivot: 'first' | 'last' | 'middle';
  equal: 'left' | 'right';
}

export interface Scan {
  low: number;
  high: number;
  pivot: Entry;
  /**
   * Lomuto: the first place after the small entries, and the next to look at. Hoare: where the two
   * scans stopped. Three-way: lt and gt. Once the pivot is put in its place, both are that place.
   */
  i: number;
  j: number;
  /** Three-way: the next place to look at. */
  k: number;
  stage: 'move-pivot' | 'scan' | 'done';
}

export function usualPivot(scheme: Settings['scheme']): Settings['pivot'] {
  return scheme === 'lomuto' ? 'last' : 'first';
}

export function pivotPlace({ pivot }: Settings, low: number, high: number): number {
  return pivot === 'first' ? low : pivot === 'last' ? high : (low + high) >> 1;
}

/** The end at which the pivot waits for the last swap, in the schemes that have one. */
export function waitingEnd({ scheme, pivot }: Settings): 'first' | 'last' | undefined {
  if (scheme !== 'lomuto' && scheme !== 'sedgewick') return undefined;
  return pivot !== 'middle' ? pivot : scheme === 'lomuto' ? 'last' : 'first';
}

export function startScan(settings: Settings, array: Values, low: number, high: number): Scan {
  const end = waitingEnd(settings);
  const [from, to] = [end === 'first' ? low + 1 : low, end === 'last' ? high - 1 : high];
  const [i, j] =
    settings.scheme === 'lomuto'
      ? [from, from]
      : settings.scheme === 'three-way'
        ? [from, to]
        : [from - 1, to + 1];
  const stage = end && settings.pivot === 'middle' ? 'move-pivot' : 'scan';
  return { low, high, pivot: at(array, pivotPlace(settings, low, high)), i, j, k: low, stage };
}

/** Undefined once the partition is done. A student's own array may lack the pivot, so every scan is bounded. */
export function nextSwap(
  settings: Settings,
  { array, at: scan }: State<Scan>,
): Step<Scan> | undefined {
  const { low, high, pivot, stage } = scan;
  let { i, j, k } = scan;
  const side = (place: number): number => compareEntries(at(array, place), pivot);
  const swap = (
    a: number,
    b: number,
    after: Partial<Scan>,
    why: (a: string, b: string, pivot: string) => string,
  ): Step<Scan> => ({
    array: swapped(array, a, b),
    at: { ...scan, ...after },
    why: () => why(textOf(at(array, a)), textOf(at(array, b)), textOf(pivot)),
  });
  const end = waitingEnd(settings);
  const waiting = end === 'first' ? low : high;
  const lastSwap = (place: number): Step<Scan> =>
    swap(place, waiting, { i: place, j: place, stage: 'done' }, (a, b) =>
      place === waiting
        ? `The pivot ${b} is in its place already.`
        : `The scanning is over, so swap the pivot ${b} with ${a}. It now stands between the two sides.`,
    );

  if (stage === 'done') return undefined;
  if (stage === 'move-pivot') {
    return swap(
      pivotPlace(settings, low, high),
      waiting,
      { stage: 'scan' },
      (a, b) => `Swap the pivot ${a} with the ${end} entry, ${b}.`,
    );
  }
  switch (settings.scheme) {
    case 'lomuto': {
      const last = end === 'last' ? high - 1 : high;
      while (j <= last && side(j) >= (settings.equal === 'left' ? 1 : 0)) j++;
      if (j > last) return lastSwap(end === 'last' ? Math.min(i, high) : i - 1);
      return swap(i, j, { i: i + 1, j: j + 1 }, (a, b, p) =>
        i === j
          ? `${b} belongs on the left of the pivot ${p}, and it is there already.`
          : `${b} is the next entry that belongs on the left of the pivot ${p}. Swap it with ${a}, the first entry of the right side.`,
      );
    }
    case 'hoare':
    case 'sedgewick':
      do i++;
      while (i < high && side(i) < 0);
      do j--;
      while (j > low && side(j) > 0);
      if (i < j) {
        return swap(
          i,
          j,
          { i, j },
          (a, b, p) =>
            `From the left, i stops at ${a}, which is not smaller than ${p}. From the right, j stops at ${b}, which is not larger. Swap them.`,
        );
      }
      return end
        ? lastSwap(end === 'first' ? j : i)
        : swap(low, low, { i, j, stage: 'done' }, () => '');
    case 'three-way':
      while (k <= j && side(k) === 0) k++;
      if (k > j) return swap(low, low, { k, stage: 'done' }, () => '');
      return side(k) < 0
        ? swap(
            k,
            i,
            { i: i + 1, k: k + 1 },
            (a, b, p) =>
              `${a} is smaller than ${p}, so ${k === i ? 'it joins the left part where it is' : `swap it with ${b}, the entry at lt`}.`,
          )
        : swap(
            k,
            j,
            { j: j - 1, k },
            (a, b, p) =>
              `${a} is larger than ${p}, so ${k === j ? 'it joins the right part where it is' : `swap it with ${b}, the entry at gt`}.`,
          );
    case 'stable': {
      const part = array.slice(low, high + 1);
      const [small = [], same = [], large = []] = [-1, 0, 1].map((sign) =>
        part.filter((entry) => Math.sign(compareEntries(entry, pivot)) === sign),
      );
      const place = low + small.length;
      return {
        array: array.toSpliced(low, part.length, ...small, ...same, ...large),
        at: { ...scan, i: place, j: place + same.length - 1, stage: 'done' },
        why: () => '',
      };
    }
  }
}
