import type { SolvedVariant, StoredReference } from '#courses';
import type { Reference, Solution } from '#engine';
import { memberOfJson } from '#intake';
import type { JsonBytes, Work } from '#platform';

const SMALL_BYTES = 256 * 1024;

const isSmall = ({ reference }: SolvedVariant): boolean => reference.length <= SMALL_BYTES;

export const WRITE_SOLUTION: Work<SolvedVariant, JsonBytes<Solution>> = {
  module: import.meta.url,
  run: writeSolution,
  isSmall,
};

export function writeSolution({ reference }: SolvedVariant): JsonBytes<Solution> {
  return memberOfJson<Reference, 'solution'>(reference, 'solution');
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
  const withoutLastBrace = reference.subarray(0, -1);
  return Buffer.concat([withoutLastBrace, Buffer.from(`,"generatorVersion":${generatorVersion}}`)]);
}
