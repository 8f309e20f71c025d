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
  /** One try. A string says why it was no good, such as a misconception that it would hide. */
  draw: (options: Options, random: Random) => Candidate | string;
  /** Roughly the work of one draw, in items. Large problems get fewer tries. */
  size: (options: Options) => number;
}

type Sampler<Options> = (
  options: Options,
  random: Random,
  isTaken: (problem: ProblemBody) => boolean,
) => ProblemBody;

const PILOT_DRAFTS = 31;
const PILOT_WORK = 60_000;
const EFFORT_TOLERANCE = 0.15;
/** Taken problems to pass over before a standard is lowered. */
const TAKEN_PATIENCE = 40;
const REMEMBERED_PILOTS = 200;

/** The typical problem for some options, which every variant must resemble. */
interface Pilot {
  typical: Candidate;
  drawsPerDraft: number;
}

/**
 * Variants are equally hard because each is held to the same typical draft. That draft comes from
 * a fixed seed, so it depends on the options alone, and so does a refusal: options that are
 * accepted once never fail for a later student.
 */
export function createSampler<Options>(generator: Generator<Options>): Sampler<Options> {
  const pilots = new Map<string, Pilot>();
  return (options, random, isTaken) => {
    const key = JSON.stringify(options);
    if (pilots.size > REMEMBERED_PILOTS) pilots.clear();
    const pilot = pilots.get(key) ?? runPilot(generator, options);
    pilots.set(key, pilot);

    // When the equally hard problems are used up, an unused one is better than a shared one.
    let unusedButUnlike: Candidate | undefined;
    let alikeButTaken: Candidate | undefined;
    let taken = 0;
    const draws = pilot.drawsPerDraft * 400;
    for (let draw = 0; draw < draws && taken < TAKEN_PATIENCE; draw++) {
      const draft = generator.draw(options, random);
      if (typeof draft === 'string') continue;
      if (!resembles(draft, pilot.typical)) {
        if (!unusedButUnlike && !isTaken(draft.problem)) unusedButUnlike = draft;
      } else if (isTaken(draft.problem)) {
        alikeButTaken = draft;
        taken++;
      } else {
        return draft.problem;
      }
    }
    return (unusedButUnlike ?? alikeButTaken ?? pilot.typical).problem;
  };
}

function resembles(draft: Candidate, typical: Candidate): boolean {
  const isNear = Math.abs(draft.effort - typical.effort) <= EFFORT_TOLERANCE * typical.effort;
  return isNear && draft.shape === typical.shape;
}

function runPilot<Options>(generator: Generator<Options>, options: Options): Pilot {
  const random = seededRandom('pilot');
  const drafts: Candidate[] = [];
  const refusals: string[] = [];
  const budget = Math.max(PILOT_DRAFTS, PILOT_WORK / generator.size(options));
  while (drafts.length < PILOT_DRAFTS && drafts.length + refusals.length < budget) {
    const draft = generator.draw(options, random);
    if (typeof draft === 'string') refusals.push(draft);
    else drafts.push(draft);
  }
  if (drafts.length === 0) {
    throw invalidProblem('options', `These options cannot be met: ${commonest(refusals)}`);
  }
  const shape = commonest(drafts.map((draft) => draft.shape));
  const alike = drafts.filter((draft) => draft.shape === shape).sort((a, b) => a.effort - b.effort);
  return {
    typical: at(alike, alike.length >> 1),
    drawsPerDraft: Math.ceil((drafts.length + refusals.length) / drafts.length),
  };
}

function commonest<T>(items: readonly T[]): T {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}
