import { seededRandom } from '#engine';
import { readers, spoiler, tryReading } from '../fuzz/readers.js';
import { milliseconds, report, within } from './measure.js';

const PATTERNS = Number(process.env.FUZZ_RUNS ?? 60);
const SHORT = 20_000;
const LONGER = 8;
/** Quadratic time would give 64. This leaves room for a noisy machine. */
const MOST_GROWTH = 24;
/** Below this a time says more about the clock than the reader. */
const FLOOR_MS = 2;
const SUSPECTS = 20;

/** Times each spoiled input at two lengths, and again with care if it seemed to grow fastest. */
export async function readerGrowth() {
  const trials = [];
  for (const reader of readers) {
    const random = seededRandom(reader.name);
    for (let run = 0; run < PATTERNS; run++) {
      const trial = { reader, ...spoiler(reader.clean, random) };
      trials.push({ ...trial, ...(await growthOf(trial, once)) });
    }
  }
  const suspects = [];
  for (const trial of trials.sort((a, b) => b.growth - a.growth).slice(0, SUSPECTS)) {
    suspects.push({ ...trial, ...(await growthOf(trial, milliseconds)) });
  }
  report(
    `Of ${trials.length} spoiled inputs, those whose time grows most when they are ${LONGER} times as long`,
    ['Reader', 'Repeated', 'Longer, ms', 'Times'],
    suspects
      .sort((a, b) => b.growth - a.growth)
      .slice(0, 5)
      .map(({ reader, pattern, long, growth }) => [
        reader.name,
        JSON.stringify(pattern),
        long.toFixed(1),
        within(MOST_GROWTH, growth),
      ]),
  );
}

async function once(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function growthOf({ reader, spoil }, time) {
  const [shortText, longText] = [spoil(SHORT), spoil(SHORT * LONGER)];
  const short = await time(() => tryReading(reader, shortText));
  const long = await time(() => tryReading(reader, longText));
  return { long, growth: long / Math.max(short, FLOOR_MS) };
}
