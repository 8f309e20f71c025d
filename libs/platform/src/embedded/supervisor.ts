import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { errorMessage } from '../errors.js';
import { log } from '../monitoring/log.js';
import { type Postmaster, isRunning } from './postmaster.js';
import type { PostgresBinaries } from './binaries.js';

/** How long to wait before each attempt to restart the server. */
const RESTART_DELAYS_MS = [250, 1_000, 2_000, 4_000, 8_000];

/** Restarts Postgres when it dies. It keeps the same port, so the pools reconnect by themselves. */
export class Supervisor {
  private readonly stopping = new AbortController();
  private server?: ChildProcess;
  /** Resolves when the latest start has ended, whether it worked or failed. */
  private starting?: Promise<unknown>;

  constructor(
    private readonly postmaster: Postmaster,
    private readonly binaries: PostgresBinaries,
    private readonly port: number,
  ) {}

  async start(): Promise<void> {
    const { signal } = this.stopping;
    const started = this.postmaster.start(this.binaries, this.port, signal).then((server) => {
      this.server = server;
    });
    this.starting = started.catch(() => undefined);
    await started;
  }

  /** Starts the server again each time it ends. Returns when that fails for good, and says why. */
  async keepRunning(): Promise<string> {
    for (;;) {
      await this.ended();
      if (this.stopping.signal.aborted) return 'It was told to stop.';
      log.warn({ source: Supervisor.name }, 'The database stopped. Starting it again.');
      const failure = await this.restart();
      if (failure !== undefined) return failure;
      log.warn({ source: Supervisor.name }, 'The database is back.');
    }
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.starting;
    // To Postgres this means: roll back what is open, write a checkpoint, exit.
    this.server?.kill('SIGINT');
    await this.ended();
  }

  private async restart(): Promise<string | undefined> {
    let failure;
    for (const wait of RESTART_DELAYS_MS) {
      try {
        await delay(wait, undefined, { signal: this.stopping.signal });
        await this.postmaster.stopOrphanedServer();
        await this.start();
        return undefined;
      } catch (error) {
        failure = errorMessage(error);
      }
    }
    return failure;
  }

  private async ended(): Promise<void> {
    if (this.server && isRunning(this.server)) await once(this.server, 'exit');
  }
}
