import { at } from '../arrays.js';
import { invalidProblem } from '../errors.js';
import { type Random, seededRandom } from '../random.js';

/** A problem without its `kind`. */
export type ProblemBody = Record<string, unknown>;

export interface Candidate {
  problem: ProblemBody;
  /** What must be the same for two variants to be equally hard, such as the rows to write. */
  shape: string | number;
  /** What must be about the same, such as the size of the numbers to add. */
  effort: number;
}

export interface Generator<Options> {
  /** One try. A string says why it was no good. The engine checks that wrong rules go wrong. */
  draw: (options: Options, random: Random) => Candidate | string;
  /** Roughly the work of one draw, in items. Large problems get fewer tries. */
  size: (options: Options) => number;
}

type Sampler<Options> = (
  options: Options,
  random: Random,
  isTaken: (problem: ProblemBody) => boolean,
) => ProblemBody;

/** See `countHiddenMistakes`. */
type CountHidden = (problem: ProblemBody, limit: number) => number;

const PILOT_CANDIDATES = 31;
const PILOT_WORK = 60_000;
/** A pilot goes on past its usual length, up to this, while few of its problems are diagnostic. */
const LONGEST_PILOT = 200;
/** A standard that fewer of the pilot's problems meet would leave too few variants. */
const FEWEST_TO_MEET = 9;
/** In a larger problem a wrong rule has so many chances to go wrong that checking is a waste. */
const LARGEST_CHECKED = 40;
const EFFORT_TOLERANCE = 0.15;
/** Taken problems to pass over before a standard is lowered. */
const TAKEN_PATIENCE = 40;
const REMEMBERED_PILOTS = 200;

/** What a trial run has shown that some options can give. Every variant is held to it. */
interface Pilot {
  typical: Candidate;
  /** 0, unless the problem is too small for every wrong rule to go wrong several times. */
  mostHidden: number;
  drawsPerCandidate: number;
}

/**
 * Variants are equally hard because each is held to the same typical problem. That one comes from
 * a fixed seed, so it depends on the options alone, and so does a refusal: options that are
 * accepted once never fail for a later student.
 */
export function createSampler<Options>(
  generator: Generator<Options>,
  countHiddenMistakes: CountHidden,
): Sampler<Options> {
  const pilots = new Map<string, Pilot>();
  return (options, random, isTaken) => {
    const countHidden = generator.size(options) > LARGEST_CHECKED ? () => 0 : countHiddenMistakes;
    const key = JSON.stringify(options);
    if (pilots.size > REMEMBERED_PILOTS) pilots.clear();
    const pilot = pilots.get(key) ?? runPilot(generator, options, countHidden);
    pilots.set(key, pilot);
    const { typical, mostHidden } = pilot;

    // When the problems that meet the standard are used up, an unused one is better than a shared one.
    const belowStandard: Candidate[] = [];
    let taken: Candidate | undefined;
    let takenCount = 0;
    const draws = pilot.drawsPerCandidate * 400;
    for (let draw = 0; draw < draws && takenCount < TAKEN_PATIENCE; draw++) {
      const candidate = generator.draw(options, random);
      if (typeof candidate === 'string') continue;
      const { problem } = candidate;
      if (!resembles(candidate, typical) || countHidden(problem, mostHidden) > mostHidden) {
        belowStandard.push(candidate);
      } else if (isTaken(problem)) {
        taken = candidate;
        takenCount++;
      } else {
        return problem;
      }
    }
    return (belowStandard.find(({ problem }) => !isTaken(problem)) ?? taken ?? typical).problem;
  };
}

function resembles(candidate: Candidate, typical: Candidate): boolean {
  const isNear = Math.abs(candidate.effort - typical.effort) <= EFFORT_TOLERANCE * typical.effort;
  return isNear && candidate.shape === typical.shape;
}

function runPilot<Options>(
  generator: Generator<Options>,
  options: Options,
  countHidden: CountHidden,
): Pilot {
  const random = seededRandom('pilot');
  const drawn: (Candidate & { hidden: number })[] = [];
  const reasons: string[] = [];
  const budget = Math.max(PILOT_CANDIDATES, PILOT_WORK / generator.size(options));
  const hasEnough = (): boolean =>
    drawn.length >= LONGEST_PILOT ||
    (drawn.length >= PILOT_CANDIDATES &&
      drawn.filter(({ hidden }) => hidden === 0).length >= FEWEST_TO_MEET);
  while (drawn.length + reasons.length < budget && !hasEnough()) {
    const candidate = generator.draw(options, random);
    if (typeof candidate === 'string') reasons.push(candidate);
    else drawn.push({ ...candidate, hidden: countHidden(candidate.problem, Infinity) });
  }
  if (drawn.length === 0) {
    throw invalidProblem('options', `These options cannot be met: ${commonest(reasons)}`);
  }
  const ranked = drawn.map(({ hidden }) => hidden).sort((a, b) => a - b);
  const mostHidden = at(ranked, Math.min(FEWEST_TO_MEET, ranked.length) - 1);
  const good = drawn.filter(({ hidden }) => hidden <= mostHidden);
  const shape = commonest(good.map((candidate) => candidate.shape));
  const alike = good.filter((other) => other.shape === shape).sort((a, b) => a.effort - b.effort);
  return {
    typical: at(alike, alike.length >> 1),
    mostHidden,
    drawsPerCandidate: Math.ceil((drawn.length + reasons.length) / good.length),
  };
}

function commonest<T>(items: readonly T[]): T {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}
