// `npm run bench` measures everything; `npm run bench -- NAME…` only those kinds, or those of `PARTS`.
import { availableParallelism, cpus } from 'node:os';
import { findKind, kinds } from '#problems';
import { largeCourse } from './course.js';
import { deadlineNight } from './deadline.js';
import { eightWeights, growth } from './huffman-table.js';
import { defaultSizes, worstInputs } from './kinds.js';
import { overload } from './overload.js';
import { readerGrowth } from './readers.js';
import { scale, tenTimesTheClass } from './scale.js';
import { oneAndTwoWorkers } from './workers.js';

const PARTS = {
  readers: readerGrowth,
  course: largeCourse,
  workers: oneAndTwoWorkers,
  linear: tenTimesTheClass,
  deadline: deadlineNight,
  overload,
  scale,
};

const names = process.argv.slice(2);
const chosen = names.length > 0 ? names.filter((name) => !(name in PARTS)).map(findKind) : kinds;

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
if (chosen.includes(findKind('huffman-table'))) {
  eightWeights();
  growth();
}
if (chosen.length > 0) {
  defaultSizes(chosen);
  await worstInputs(chosen);
}
for (const [name, run] of Object.entries(PARTS)) {
  if (names.length === 0 || names.includes(name)) await run();
}
