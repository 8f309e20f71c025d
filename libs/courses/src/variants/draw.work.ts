import { createHmac } from 'node:crypto';
import type { Task } from '#engine';
import type { SetProblem, Work } from '#platform';
import { findKind, generateProblem, openProblem } from '#problems';
import { isSmallSource } from '../problem-sets/problem-source.js';

export interface Draw {
  /** The set's. */
  secret: string;
  source: Pick<SetProblem, 'position' | 'kind' | 'options' | 'fixed'>;
  /** Such as a student's id. */
  seedName: string;
  /** The fingerprints to avoid. */
  taken: Pick<ReadonlySet<string>, 'has'>;
}

/** A variant's problem, as it is stored. */
export interface DrawnVariant {
  problem: string;
  sheet: string;
  reference: string;
  fingerprint: string;
  generatorVersion: number | null;
}

export const DRAW_VARIANT: Work<Draw, DrawnVariant> = {
  module: import.meta.url,
  run: drawVariant,
  isSmall: ({ source }) => isSmallSource(source.fixed ?? source.options ?? ''),
};

/** One problem's variants for several students. They avoid each other, and those that are taken. */
export type Draws = Omit<Draw, 'seedName'> & { seedNames: readonly string[] };

export const DRAW_VARIANTS: Work<Draws, DrawnVariant[]> = {
  module: import.meta.url,
  run: drawVariants,
  isSmall: ({ source }) => isSmallSource(source.fixed ?? source.options ?? ''),
};

export function drawVariants({ secret, source, seedNames, taken: before }: Draws): DrawnVariant[] {
  const own = new Set<string>();
  const taken = { has: (fingerprint: string) => before.has(fingerprint) || own.has(fingerprint) };
  return seedNames.map((seedName) => {
    const drawn = drawVariant({ secret, source, seedName, taken });
    own.add(drawn.fingerprint);
    return drawn;
  });
}

export function drawVariant(draw: Draw): DrawnVariant {
  const task = drawTask(draw);
  return {
    problem: JSON.stringify(task.problem),
    sheet: JSON.stringify(task.sheet),
    // This throws unless the independent checks pass, so no unchecked reference is stored.
    reference: JSON.stringify(task.reference()),
    fingerprint: task.fingerprint,
    generatorVersion: draw.source.fixed === null ? findKind(task.kind).generatorVersion : null,
  };
}

/** The seed is an HMAC under the set's secret, so a student cannot work out a classmate's problem. */
export function drawTask({ secret, source, seedName, taken }: Draw): Task {
  const { position, kind, options, fixed } = source;
  if (fixed !== null) return openProblem(JSON.parse(fixed));
  const seed = createHmac('sha256', secret).update(`${position}\n${seedName}`).digest('hex');
  const settings: unknown = JSON.parse(options ?? '{}');
  // With `isTaken`, the generator has to open each candidate to get its fingerprint. The first
  // choice is nearly always free, so it is tried without that cost.
  const firstChoice = openProblem(generateProblem(kind, seed, settings));
  if (!taken.has(firstChoice.fingerprint)) return firstChoice;
  const isTaken = (fingerprint: string): boolean => taken.has(fingerprint);
  return openProblem(generateProblem(kind, seed, settings, isTaken));
}
