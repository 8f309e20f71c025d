import type { SolvedVariant, StoredReference } from '#courses';
import type { Reference, Solution } from '#engine';
import { writeJson } from '#intake';
import type { JsonBytes, Work } from '#platform';

const SMALL_CHARACTERS = 256 * 1024;

const isSmall = ({ reference }: SolvedVariant): boolean => reference.length <= SMALL_CHARACTERS;

export const WRITE_SOLUTION: Work<SolvedVariant, JsonBytes<Solution>> = {
  module: import.meta.url,
  run: writeSolution,
  isSmall,
};

export function writeSolution({ reference }: SolvedVariant): JsonBytes<Solution> {
  return writeJson((JSON.parse(reference) as Reference).solution);
}

export const WRITE_REFERENCE: Work<SolvedVariant, JsonBytes<StoredReference>> = {
  module: import.meta.url,
  run: writeReference,
  isSmall,
};

export function writeReference({
  reference,
  generatorVersion,
}: SolvedVariant): JsonBytes<StoredReference> {
  return writeJson({ ...(JSON.parse(reference) as Reference), generatorVersion });
}
