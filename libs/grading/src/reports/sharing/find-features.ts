import { Logger } from '@nestjs/common';
import { type Runner, errorMessage } from '#platform';
import { FEATURES, FEATURES_OF_MANY, type Source, isSmallSource } from './compare.work.js';
import type { Features } from './features.js';

const logger = new Logger('Sharing');

/**
 * The features of each source, by the id of its row. Small sources make one trip to the pool
 * together, because a trip costs more than reading one of them.
 */
export async function findFeatures(
  run: Runner,
  sources: ReadonlyMap<string, Source>,
): Promise<Map<string, Features>> {
  const small = [...sources].filter(([, source]) => isSmallSource(source));
  const together = await run(
    FEATURES_OF_MANY,
    small.map(([, source]) => source),
  );
  const found = new Map<string, Features>();
  for (const [index, [id]] of small.entries()) if (together[index]) found.set(id, together[index]);
  for (const [id, source] of sources) {
    if (found.has(id)) continue;
    // A reader that fails on one answer must not hide the flags on all the others.
    await run(FEATURES, source).then(
      (features) => found.set(id, features),
      (error: unknown) => logger.warn(`${id} could not be compared: ${errorMessage(error)}`),
    );
  }
  return found;
}
