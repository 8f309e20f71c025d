// `npm run bench` measures everything; `npm run bench -- NAME…` only those kinds, or those of `SERVER`.
import { availableParallelism, cpus } from 'node:os';
import { findKind, kinds } from '#problems';
import { largeCourse } from './course.js';
import { deadlineNight } from './deadline.js';
import { eightWeights, growth } from './huffman-table.js';
import { defaultSizes, worstInputs } from './kinds.js';
import { scale } from './scale.js';

const SERVER = { course: largeCourse, deadline: deadlineNight, scale };

const names = process.argv.slice(2);
const chosen = names.length > 0 ? names.filter((name) => !(name in SERVER)).map(findKind) : kinds;

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
if (chosen.includes(findKind('huffman-table'))) {
  eightWeights();
  growth();
}
if (chosen.length > 0) {
  defaultSizes(chosen);
  await worstInputs(chosen);
}
for (const [name, run] of Object.entries(SERVER)) {
  if (names.length === 0 || names.includes(name)) await run();
}
