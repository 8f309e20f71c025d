import { integer, seededRandom, times } from '#engine';
import { expect, test } from '@jest/globals';
import { permutations } from '../../common/brute-force.fixture.js';
import { explaining } from '../../contract/oracle.fixture.js';
import { canReach } from './reach.js';
import { built, legalRows } from './student.fixture.js';

const SEEDS = 100;

function agreesWithBruteForce(array, method, targetsNear) {
  const legal = legalRows(array, method).map((row) => row.heap);
  const known = new Set(legal.map(String));
  const disputed = targetsNear(legal).filter(
    (target) =>
      canReach(array.map(integer), target.map(integer), method) !== known.has(String(target)),
  );
  explaining({ array, method }, () => expect(disputed).toEqual([]));
}

test.each(['insert', 'replace'])(
  '%s: of all orders of a short array, finds the legal ones',
  (method) => {
    const random = seededRandom('short');
    for (let seed = 0; seed < SEEDS; seed++) {
      const array = times(random.between(2, 7), () => random.between(0, 4));
      agreesWithBruteForce(seed % 2 ? built(array) : array, method, ([heap]) => permutations(heap));
    }
  },
);

test.each(['insert', 'replace'])('%s: tells legal long arrays from their neighbours', (method) => {
  const random = seededRandom('long');
  const exchanged = (heap) => {
    const [i, j] = random.distinct(2, 0, heap.length - 1);
    return heap.with(i, heap[j]).with(j, heap[i]);
  };
  for (let seed = 0; seed < SEEDS; seed++) {
    const most = random.between(1, 5);
    const array = times(random.between(8, 40), () => random.between(0, most));
    const start = [array, built(array), exchanged(built(array))][seed % 3];
    agreesWithBruteForce(start, method, (legal) =>
      legal.flatMap((heap) => [heap, ...times(8, () => exchanged(heap))]),
    );
  }
});
