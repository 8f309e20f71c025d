import { at, type Exact, leastCommonMultiple, sum } from '#engine';
import { byRatio, fillInOrder, type Knapsack, ratioGroups, worth } from '../../common/items.js';
import type { WholeItem, WholeKnapsack } from './table.js';

/** Only items built for the purpose come near this many partial outcomes. */
const MAX_WORK = 2_000_000;

/** What greedy takes if equal ratios stay in the order given. */
export function runGreedy({ items, limit }: WholeKnapsack, onMisfit?: 'stop'): WholeItem[] {
  return packInOrder(byRatio(items), limit, onMisfit);
}

export function packInOrder(
  items: readonly WholeItem[],
  room: number,
  onMisfit?: 'stop',
): WholeItem[] {
  const taken: WholeItem[] = [];
  for (const item of items) {
    if (item.width <= room) {
      taken.push(item);
      room -= item.width;
    } else if (onMisfit === 'stop') break;
  }
  return taken;
}

export function fractionalValue({ items, capacity }: Knapsack): Exact {
  const order = byRatio(items);
  return sum(fillInOrder(order, capacity).map((taken, index) => worth(at(order, index), taken)));
}

/**
 * A test for the values that greedy can reach, made without trying orders. From a group of equal
 * ratios it can take exactly those subsets that fit and leave room for no other member, and subsets
 * of the same weight have the same value. Undefined if the outcomes are too many to list.
 */
export function greedyTest({
  items,
  limit,
}: WholeKnapsack): ((value: Exact) => boolean) | undefined {
  // Values are counted in whole units, so that a set can hold them.
  const scale = items.reduce((common, { value }) => leastCommonMultiple(common, value.d), 1n);
  const unitsOf = ({ s, n, d }: Exact): bigint => s * n * (scale / d);
  let valuesByRoom = new Map<number, Set<bigint>>([[limit, new Set([0n])]]);
  let work = 0;
  for (const group of ratioGroups(items)) {
    const subsets = subsetsByWeight(group, limit, unitsOf);
    const next = new Map<number, Set<bigint>>();
    // In rising order of room, nothing has yet been added to a set that is handed on unchanged.
    for (const [room, values] of [...valuesByRoom].sort(([a], [b]) => a - b)) {
      for (const { weight, value, lightestLeft } of subsets) {
        if (weight > room) break;
        if (lightestLeft <= room - weight) continue;
        if (weight === 0 && value === 0n) {
          next.set(room, values);
          continue;
        }
        if ((work += values.size) > MAX_WORK) return undefined;
        const reached = next.get(room - weight) ?? new Set();
        for (const before of values) reached.add(before + value);
        next.set(room - weight, reached);
      }
    }
    valuesByRoom = next;
  }
  const outcomes = [...valuesByRoom.values()];
  return (value) => scale % value.d === 0n && outcomes.some((set) => set.has(unitsOf(value)));
}

interface Subset {
  weight: number;
  value: bigint;
  /** The weight of the lightest member left out. */
  lightestLeft: number;
}

/** For each total weight, in rising order, the subset that leaves out the least light member. */
function subsetsByWeight(
  group: readonly WholeItem[],
  limit: number,
  unitsOf: (value: Exact) => bigint,
): Subset[] {
  let subsets = new Map<number, Subset>([[0, { weight: 0, value: 0n, lightestLeft: Infinity }]]);
  for (const item of group) {
    const units = unitsOf(item.value);
    const next = new Map<number, Subset>();
    const offer = (weight: number, value: bigint, lightestLeft: number): void => {
      if (weight > limit || lightestLeft <= (next.get(weight)?.lightestLeft ?? -1)) return;
      next.set(weight, { weight, value, lightestLeft });
    };
    for (const { weight, value, lightestLeft } of subsets.values()) {
      offer(weight, value, Math.min(lightestLeft, item.width));
      offer(weight + item.width, value + units, lightestLeft);
    }
    subsets = next;
  }
  return [...subsets.values()].sort((a, b) => a.weight - b.weight);
}
