import { errorMessage } from './errors.js';
import { settlesWithin } from './settles-within.js';

const STEP_TIMEOUT_MS = 30_000;

/**
 * Collects the steps that stop a service as its parts start, and runs them in reverse order. It
 * thus also cleans up after a start that failed halfway.
 */
export class Teardown {
  private readonly steps: { name: string; stop: () => Promise<unknown> }[] = [];

  add(name: string, stop: () => Promise<unknown>): void {
    this.steps.push({ name, stop });
  }

  /** A step that fails or hangs does not hold up the rest. Returns what went wrong. */
  async run(): Promise<string[]> {
    const failures: string[] = [];
    // Steps are popped one at a time, because an interrupted start may still be adding to the list.
    for (let step; (step = this.steps.pop());) {
      const { name, stop } = step;
      try {
        if (!(await settlesWithin(STEP_TIMEOUT_MS, stop()))) {
          throw new Error(`gave up after ${STEP_TIMEOUT_MS / 1000} s`);
        }
      } catch (error) {
        failures.push(`Could not stop ${name}: ${errorMessage(error)}`);
      }
    }
    return failures;
  }
}
