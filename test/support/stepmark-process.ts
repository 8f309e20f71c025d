import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { Client } from './client.js';
import { until } from './until.js';

const MAIN = fileURLToPath(new URL('../../dist/apps/cli/src/main.js', import.meta.url));
const INJECT_FAULTS = new URL('inject-faults.js', import.meta.url).href;
const RUN_BUNDLE = fileURLToPath(new URL('../jest/run-bundle.js', import.meta.url));

/** How Node is to run the command. See test/jest/bundle-server.js. */
const BUILDS = {
  shipped: ['--import', INJECT_FAULTS, MAIN],
  bundled: [
    // The server sets this itself. V8 refuses cached code that was made under other flags.
    '--heap-growing-percent=40',
    // A server that lives for seconds never repays the work of optimising it.
    '--no-opt',
    '--liftoff-only',
    RUN_BUNDLE,
  ],
};
export type Build = keyof typeof BUILDS;

/** The built `stepmark` command, in a process group of its own, as a shell would start it. */
export class StepmarkProcess {
  /** Standard output and standard error so far. */
  output = '';
  /** Null if a signal ended it. */
  readonly exitStatus: Promise<number | null>;
  private readonly child: ChildProcess;
  private hasEnded = false;

  constructor(
    build: Build,
    args: string[],
    private readonly settings: Record<string, string>,
    launcher: string[] = [],
  ) {
    const [command, ...rest] = [...launcher, process.execPath, ...BUILDS[build], ...args];
    this.child = spawn(command, rest, {
      // Nothing else is inherited: a developer's DATABASE_URL must never reach a test.
      env: { PATH: process.env.PATH, TEST_BUNDLE: process.env.TEST_BUNDLE, ...settings },
      stdio: 'pipe',
      detached: true,
    });
    for (const stream of [this.child.stdout, this.child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => (this.output += text));
    }
    this.exitStatus = once(this.child, 'close').then(() => {
      this.hasEnded = true;
      return this.child.exitCode;
    });
  }

  get url(): string {
    return /running at (http:\/\/[^\s,]+)/.exec(this.output)?.[1] ?? '';
  }

  get setupLink(): string {
    return /\S+\/link#\S+/.exec(this.output)?.[0] ?? '';
  }

  get administrator(): Client {
    const printed = /stm_[\w-]+/.exec(this.output)?.[0];
    return new Client(this.url, this.settings.STEPMARK_ADMIN_TOKEN ?? printed);
  }

  get isRunning(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  async ready(): Promise<this> {
    await until('Stepmark to start', () => {
      if (this.hasEnded) throw new Error(`Stepmark did not start:\n${this.output}`);
      return this.output.includes('Press Ctrl-C');
    });
    return this;
  }

  /** Signals the whole group, as a terminal does on Ctrl-C. */
  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    const { pid } = this.child;
    if (pid && this.isRunning) process.kill(-pid, signal);
    return this.exitStatus;
  }
}
