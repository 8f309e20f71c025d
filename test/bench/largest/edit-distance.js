import { largestStrings } from './lcs.js';

export function largest() {
  const inputs = largestStrings('edit-distance');
  const costs = { insertCost: 100, deleteCost: 99, substituteCost: 98 };
  const [first] = inputs;
  return [
    ...inputs,
    { ...first, name: 'the highest costs', problem: { ...first.problem, ...costs } },
  ];
}
