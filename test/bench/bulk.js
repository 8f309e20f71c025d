import { fork } from 'node:child_process';
import { once } from 'node:events';
import { TEN_PROBLEMS } from './classes.js';

/** BENCH_STUDENTS and BENCH_RUNS give a quick look, for which the targets mean little. */
export const STUDENTS = Number(process.env.BENCH_STUDENTS ?? 2000);
export const RUNS = Number(process.env.BENCH_RUNS ?? 3);
export const HOMEWORK = { title: 'Homework', problems: TEN_PROBLEMS };

export async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function bare(name, input) {
  // The workers' threads compute with this limit, which shortens their warm-up.
  const execArgv = ['--max-inlined-bytecode-size-cumulative=0'];
  const child = fork(new URL('bare.js', import.meta.url), { execArgv });
  child.send({ name, input });
  const failed = once(child, 'exit').then(([status]) => {
    if (status !== 0) throw new Error(`The bare ${name} ended with status ${status}.`);
  });
  const [[time]] = await Promise.all([once(child, 'message'), failed]);
  return time;
}

export function bareDrawing(students) {
  return bare('draw', { problems: TEN_PROBLEMS, students });
}

export async function bareMarking({ sql }) {
  const answers = await sql(`
    SELECT v.problem, convert_from(s.body, 'UTF8') AS body
    FROM submissions s JOIN variants v ON v.id = s.variant_id ORDER BY s.id`);
  return bare('mark', { answers, carriedCredit: 0.5 });
}

/** Previews and applies a regrade. Each turns the credit of carried cells back, so each changes as much. */
export async function regrade({ call, reached }, set) {
  const carriedCredit = (await call('GET', set)).carriedCredit === 1 ? 0.5 : 1;
  let path, applied;
  const preview = await seconds(async () => {
    path = `${set}/regrades/${(await call('POST', `${set}/regrades`, { carriedCredit })).id}`;
    await reached(path, 'ready');
  });
  const apply = await seconds(async () => {
    await call('POST', `${path}/apply`, { neverLower: false });
    applied = await reached(path, 'applied');
  });
  const { progress, changed, skipped } = applied;
  if (progress.done !== STUDENTS * TEN_PROBLEMS.length || changed === 0 || skipped > 0) {
    throw new Error(`It regraded ${progress.done}, changed ${changed} and skipped ${skipped}.`);
  }
  return { preview, both: preview + apply, changed };
}
