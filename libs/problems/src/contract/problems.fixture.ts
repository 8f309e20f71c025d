import { type Kind, seededRandom, times } from '#engine';
import { expect } from '@jest/globals';
import { units } from '../kinds.js';
import { openProblem } from '../registry.js';
import { explaining, grade, type Oracle } from './oracle.fixture.js';
import { sampleSize } from './sample-size.fixture.js';

const SEEDS_PER_VARIETY = sampleSize({ quick: 1, full: 12 });
const SMALL_PROBLEMS = sampleSize({ quick: 12, full: 120 });

export const oracles = new Map<string, Oracle>();
for (const unit of units) {
  for (const { id } of unit.kinds) {
    oracles.set(id, (await import(`../${unit.id}/${id}/oracle.fixture.js`)).oracle);
  }
}

function once(make) {
  let made;
  return () => (made ??= make());
}

/** The problems that a kind is tried on. Each list is made when a test first asks for it. */
export function problemsOf(kind: Kind) {
  const oracle = oracles.get(kind.id);
  const varieties = [{}, ...oracle.varieties];
  const generated = once(() =>
    varieties.flatMap((options) =>
      times(SEEDS_PER_VARIETY, (seed) => kind.generate(`seed ${seed}`, options)),
    ),
  );
  const small = once(() =>
    times(SMALL_PROBLEMS, (seed) => oracle.small(seededRandom(`small ${seed}`))),
  );
  return { oracle, varieties, generated, small };
}

export function forEach(problems, check) {
  for (const problem of problems) explaining(problem, () => check(openProblem(problem), problem));
}

export function expectScore(problem, answer, check) {
  explaining(answer, () => check(expect(grade(problem, answer).score)));
}
