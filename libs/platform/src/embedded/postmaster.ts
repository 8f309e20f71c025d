import { type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, createReadStream, existsSync, openSync, statSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { readSetting, withConnection } from '../database/connection.js';
import { StartupError, errorCode } from '../errors.js';
import { CLUSTER_USER } from './cluster.js';
import type { DataFolder } from './data-folder.js';
import type { PostgresBinaries } from './binaries.js';
import { quoteCause } from './start-failure.js';

const POLL_MS = 40;
const STARTING_OR_STOPPING = '57P03';
/**
 * Postgres logs this, and does not start, while processes of a killed server are still ending. It
 * passes by itself, so the start is tried again.
 */
const OLD_PROCESSES_MESSAGE = 'pre-existing shared memory block';
const OLD_PROCESSES_TIMEOUT_MS = 30_000;
const OLD_PROCESSES_POLL_MS = 500;
/**
 * How long an orphaned server gets to stop cleanly before it is told to quit at once. Quitting
 * loses nothing, because the next server replays the write-ahead log.
 */
const ORPHAN_STOP_TIMEOUT_MS = 10_000;

/** Starts and finds the main Postgres process (the "postmaster") of one data folder. */
export class Postmaster {
  private readonly pidFile: string;

  constructor(
    private readonly folder: DataFolder,
    private readonly password: string,
  ) {
    this.pidFile = join(folder.cluster, 'postmaster.pid');
  }

  url(port: number): string {
    return `postgres://${CLUSTER_USER}:${this.password}@127.0.0.1:${port}/postgres`;
  }

  /** Resolves once it takes connections, which after a crash is when it has replayed its log. */
  async start(
    binaries: PostgresBinaries,
    port: number,
    signal?: AbortSignal,
  ): Promise<ChildProcess> {
    const deadline = Date.now() + OLD_PROCESSES_TIMEOUT_MS;
    for (;;) {
      signal?.throwIfAborted();
      const start = statSync(this.folder.log, { throwIfNoEntry: false })?.size;
      const child = await this.spawn(binaries, port);
      if (await this.becomesReady(child, signal)) return child;

      const logged = await text(createReadStream(this.folder.log, { start }));
      if (!logged.includes(OLD_PROCESSES_MESSAGE) || Date.now() > deadline) {
        throw new StartupError(
          `The database did not start. ${this.folder.log} says:\n${quoteCause(logged)}`,
        );
      }
      await delay(OLD_PROCESSES_POLL_MS);
    }
  }

  /**
   * Cleans up after a crash. If Postgres outlived the Stepmark that started it, it is stopped. If
   * only its pid file is left, the file is removed.
   */
  async stopOrphanedServer(): Promise<void> {
    const deadline = Date.now() + ORPHAN_STOP_TIMEOUT_MS;
    while (existsSync(this.pidFile)) {
      const { pid, port } = await this.readPidFile();
      const state = await this.identify(pid, port);
      if (state === 'gone') return rm(this.pidFile, { force: true });
      if (state === 'ours') sendStopSignal(pid, Date.now() < deadline ? 'SIGINT' : 'SIGQUIT');
      await delay(POLL_MS);
    }
  }

  private async spawn(binaries: PostgresBinaries, port: number): Promise<ChildProcess> {
    const settings = [
      `port=${port}`,
      'listen_addresses=127.0.0.1',
      // Unix sockets are turned off: their paths have a length limit that a deep data folder would
      // exceed.
      'unix_socket_directories=',
      // None of our queries runs long enough to gain from being compiled.
      'jit=off',
      `cluster_name=${this.folder.identity}`,
    ].flatMap((setting) => ['-c', setting]);
    const log = openSync(this.folder.log, 'a', 0o600);
    const child = binaries.spawn('postgres', this.folder.cluster, settings, ['ignore', log, log]);
    closeSync(log);
    await once(child, 'spawn');
    return child;
  }

  private async becomesReady(child: ChildProcess, signal?: AbortSignal): Promise<boolean> {
    while (isRunning(child)) {
      if (signal?.aborted) child.kill('SIGINT');
      const { pid, status } = await this.readPidFile();
      if (pid === child.pid && status === 'ready') return true;
      await delay(POLL_MS);
    }
    return false;
  }

  /**
   * Checks whether the process in the pid file is this folder's server. The id alone proves
   * nothing, because another program may have been given it since.
   */
  private async identify(pid: number, port: number): Promise<'ours' | 'unsure' | 'gone'> {
    const { identity } = this.folder;
    // The command line is tried first, where /proc has it, because it also identifies a server that
    // we cannot connect to: one that is frozen, out of connections or not yet listening.
    const command = await readFile(`/proc/${pid}/cmdline`, 'utf8').catch(() => '');
    if (command.includes(`cluster_name=${identity}`)) return 'ours';
    const name = await withConnection(this.url(port), (client) =>
      readSetting(client, 'cluster_name'),
    ).catch(errorCode);
    if (name === identity) return 'ours';
    return name === STARTING_OR_STOPPING ? 'unsure' : 'gone';
  }

  private async readPidFile(): Promise<{ pid: number; port: number; status?: string }> {
    const lines = (await readFile(this.pidFile, 'utf8').catch(() => '')).split('\n');
    return { pid: Number(lines[0]), port: Number(lines[3]), status: lines[7]?.trim() };
  }
}

function sendStopSignal(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
    if (process.platform === 'linux') process.kill(pid, 'SIGCONT');
  } catch (error) {
    if (errorCode(error) !== 'ESRCH') throw error;
  }
}

export function isRunning(child: ChildProcess): boolean {
  return child.exitCode === null && child.signalCode === null;
}
