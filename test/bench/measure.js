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

function atLeast(target, value, digits = 1) {
  if (value >= target) return value.toFixed(digits);
  process.exitCode = 1;
  return `${value.toFixed(digits)} UNDER ${target}`;
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

/** The results of `measure`, run `runs` times one after another. It gets the run's number. */
export async function repeated(measure, runs = 3) {
  const results = [];
  for (let run = 0; run < runs; run++) results.push(await measure(run));
  return results;
}

/** The median and the range, as in "4.2 (3.9–5.0)". `most` or `least` is the median's target. */
export function spread(values, { most = Infinity, least, digits = 1 } = {}) {
  const median = percentile(values, 0.5);
  const figure =
    least === undefined ? within(most, median, digits) : atLeast(least, median, digits);
  if (values.length === 1) return figure;
  return `${figure} (${Math.min(...values).toFixed(digits)}–${Math.max(...values).toFixed(digits)})`;
}

/**
 * Prints a row for each `{ name, values, most or least, digits }`. A figure may also have `bare`,
 * the same runs' figures for the computation alone, and `times`, a `{ most }` or `{ least }` for
 * the ratio of the two. Ratios are taken run by run, so that a slow spell falls on both sides.
 */
export function reportSpreads(title, figures) {
  const target = ({ most, least } = {}) => most ?? least ?? '';
  const besideBare = ({ values, bare, times, digits }) => {
    if (!bare) return ['', '', ''];
    const ratios = values.map((value, run) => value / bare[run]);
    return [spread(bare, { digits }), spread(ratios, { digits: 2, ...times }), target(times)];
  };
  const columns = figures.some(({ bare }) => bare) ? 6 : 3;
  report(
    title,
    ['', 'Median (range)', 'Target', 'Bare', 'Times', 'Target'].slice(0, columns),
    figures.map((figure) =>
      [figure.name, spread(figure.values, figure), target(figure), ...besideBare(figure)].slice(
        0,
        columns,
      ),
    ),
  );
}
