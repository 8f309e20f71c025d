// Loaded into a server under test with --import. While a file of the right name lies in the faults
// folder, that part of the engine misbehaves. The product itself has no hooks for tests.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { openProblem } from '#problems';

const isOn = (fault) => existsSync(join(process.env.TEST_FAULTS, fault));
const task = openProblem({ kind: 'huffman-table', weights: [1, 2] });
const everyTask = Object.getPrototypeOf(task);

function wrap(owner, method, around) {
  const original = owner[method];
  owner[method] = function (...args) {
    return around(() => original.apply(this, args));
  };
}

wrap(everyTask, 'mark', (mark) => {
  if (isOn('grader-throws')) throw new TypeError('The grader tripped.');
  return mark();
});

wrap(task.definition, 'verify', (verify) =>
  verify().map((check) => ({ ...check, holds: check.holds && !isOn('check-fails') })),
);

// The test holds the other end of standard input, so an interrupted run leaves no server behind.
if (isMainThread) {
  process.stdin.on('end', () => process.kill(process.pid, 'SIGTERM')).resume();
  process.stdin.unref();
}
