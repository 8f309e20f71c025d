// What the oracles of the scheduling kinds share. None of it uses a kind's own code.
import { permutations } from '../../common/brute-force.fixture.js';

export const table = (...lines: string[]) => ({ rows: lines.map((line) => line.split(' ')) });

/** The items under the names that the sheet gives them. There are at most 26. */
export const lettered = (items) =>
  items.map((item, index) => ({ name: String.fromCharCode(65 + index), ...item }));

export const sortedBy = (items, key) => items.toSorted((a, b) => key(a) - key(b));

/** Every order in which the key never falls. */
export const ordersBy = (items, key) =>
  permutations(items).filter((order) =>
    order.every((item, place) => place === 0 || key(order[place - 1]) <= key(item)),
  );

/** "3:6 2:8" as jobs with these two members. */
export const pairs = (text: string, first: string, second: string) =>
  text.split(' ').map((pair) => {
    const [a, b] = pair.split(':').map(Number);
    return { [first]: a, [second]: b };
  });

/** Each job's finish minus its deadline. */
export function overruns(order): number[] {
  let time = 0;
  return order.map(({ length, deadline }) => (time += length) - deadline);
}
