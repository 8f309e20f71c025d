const WARM_UP_MS = 300;
const BATCH_MS = 40;
const BATCHES = 9;

/** Microseconds per call once warm: the median of several batches. `work` gets a counter. */
export function microseconds(work) {
  let calls = 0;
  const batch = (duration) => {
    const [start, first] = [performance.now(), calls];
    do work(calls++);
    while (performance.now() - start < duration);
    return ((performance.now() - start) * 1000) / (calls - first);
  };
  batch(WARM_UP_MS);
  const means = Array.from({ length: BATCHES }, () => batch(BATCH_MS));
  return means.sort((a, b) => a - b)[BATCHES >> 1];
}

/** For work too long to repeat much: the median of three runs. */
export async function milliseconds(work) {
  const runs = [];
  for (let run = 0; run < 3; run++) {
    globalThis.gc();
    const start = performance.now();
    await work();
    runs.push(performance.now() - start);
  }
  return runs.sort((a, b) => a - b)[1];
}

/** The bytes that one result of `work` keeps alive, averaged over `copies` results. */
export function retainedBytes(work, copies) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  const kept = Array.from({ length: copies }, work);
  globalThis.gc();
  return (process.memoryUsage().heapUsed - before) / kept.length;
}

/** The figure, flagged if it is over its target. A miss makes the whole run fail. */
export function within(target, value, digits = 1) {
  if (value <= target) return value.toFixed(digits);
  process.exitCode = 1;
  return `${value.toFixed(digits)} OVER ${target}`;
}

export function report(title, headings, rows) {
  const lines = [headings, ...rows].map((cells) => cells.map(String));
  const widths = headings.map((_, index) => Math.max(...lines.map((line) => line[index].length)));
  const pad = (cell, index) =>
    index === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[index]);
  console.log(`\n${title}\n${lines.map((line) => `  ${line.map(pad).join('  ')}`).join('\n')}`);
}

export function atLeast(target, value, digits = 1) {
  if (value >= target) return value.toFixed(digits);
  process.exitCode = 1;
  return `${value.toFixed(digits)} UNDER ${target}`;
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}
