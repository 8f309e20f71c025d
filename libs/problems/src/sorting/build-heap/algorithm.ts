import { at, listed, times } from '#engine';
import type { Algorithm } from '../arrays/algorithm.js';
import { textOf, type Values } from '../arrays/values.js';
import { type Order, type Path, pathsDown, pathUp, sifted } from './sifts.js';

export interface Building {
  values: Values;
  order: Order;
  method: 'bottom-up' | 'insertion';
}

export interface Progress {
  /** How many places have had their turn. */
  turns: number;
  swaps: number;
}

/** The places from which a sift starts, in order. */
export function turnsOf({ values: { length }, method }: Building): number[] {
  return method === 'insertion'
    ? times(length - 1, (turn) => turn + 1)
    : times(length >> 1, (turn) => (length >> 1) - 1 - turn);
}

export function siftsFrom({ order, method }: Building, array: Values, place: number): Path[] {
  return method === 'insertion' ? [pathUp(order, array, place)] : pathsDown(order, array, [place]);
}

/** A wrong rule replaces the order of the turns, or the sift. */
export function algorithmFor(
  problem: Building,
  places: readonly number[] = turnsOf(problem),
  sifts = (array: Values, place: number): Path[] => siftsFrom(problem, array, place),
): Algorithm<Progress> {
  return {
    start: { array: problem.values, at: { turns: 0, swaps: 0 } },
    next: ({ array, at: { turns, swaps } }) => {
      const place = places[turns];
      if (place === undefined) return [];
      return sifts(array, place).map((path) => ({
        array: sifted(array, path),
        at: { turns: turns + 1, swaps: swaps + path.length - 1 },
        why: () => explain(problem, array, path),
      }));
    },
  };
}

function explain({ order, method }: Building, array: Values, path: Path): string {
  const [entry, ...passed] = path.map((place) => textOf(at(array, place)));
  const subject = `${entry} in position ${at(path, 0) + 1}`;
  if (passed.length === 0) return `${subject} stays.`;
  const [high, low] = order === 'max' ? ['larger', 'smaller'] : ['smaller', 'larger'];
  const partner = method === 'insertion' ? `its ${low} parent` : `its ${high} child`;
  return `Sift ${subject} ${method === 'insertion' ? 'up' : 'down'}. It changes places with ${partner}${passed.length > 1 ? ' each time:' : ','} ${listed(passed, 'and then')}.`;
}
