import { type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, createReadStream, existsSync, openSync, statSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import { readServerSetting } from '../database/connection.js';
import { StartupError, errorCode } from '../errors.js';
import { CLUSTER_USER } from './cluster.js';
import type { DataFolder } from './data-folder.js';
import type { Programs } from './programs.js';

const POLL_MS = 40;
const STARTING_OR_STOPPING = '57P03';
/** The processes of a killed server end one by one, and until then no new server may start. */
const STRAGGLERS = 'pre-existing shared memory block';
const STRAGGLERS_MS = 30_000;
const STRAGGLERS_POLL_MS = 500;
/** After this a leftover server must stop at once. The next one replays its log, and loses nothing. */
const LEFTOVER_MS = 10_000;

/** The Postgres server process of one data folder. */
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
  async start(programs: Programs, port: number, signal?: AbortSignal): Promise<ChildProcess> {
    const deadline = Date.now() + STRAGGLERS_MS;
    for (;;) {
      signal?.throwIfAborted();
      const start = statSync(this.folder.log, { throwIfNoEntry: false })?.size;
      const child = await this.spawn(programs, port);
      if (await this.becomesReady(child, signal)) return child;

      const said = await text(createReadStream(this.folder.log, { start }));
      if (!said.includes(STRAGGLERS) || Date.now() > deadline) {
        const tail = said.trim().split('\n').slice(-4).join('\n');
        throw new StartupError(`The database did not start. ${this.folder.log} ends:\n${tail}`);
      }
      await delay(STRAGGLERS_POLL_MS);
    }
  }

  /** Clears the way after a crash, stopping the server if it outlived the Stepmark that ran it. */
  async stopLeftover(): Promise<void> {
    const deadline = Date.now() + LEFTOVER_MS;
    while (existsSync(this.pidFile)) {
      const { pid, port } = await this.readPidFile();
      const state = await this.identify(pid, port);
      if (state === 'gone') return rm(this.pidFile, { force: true });
      if (state === 'ours') askToStop(pid, Date.now() < deadline ? 'SIGINT' : 'SIGQUIT');
      await delay(POLL_MS);
    }
  }

  private async spawn(programs: Programs, port: number): Promise<ChildProcess> {
    const settings = [
      `port=${port}`,
      'listen_addresses=127.0.0.1',
      // A socket's path has a short length limit, which a deep data folder would break.
      'unix_socket_directories=',
      // No query here runs long enough to repay compiling it.
      'jit=off',
      `cluster_name=${this.folder.identity}`,
    ].flatMap((setting) => ['-c', setting]);
    const log = openSync(this.folder.log, 'a', 0o600);
    const child = programs.spawn('postgres', this.folder.cluster, settings, ['ignore', log, log]);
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

  /** The process id alone proves nothing: it may be another program's by now. */
  private async identify(pid: number, port: number): Promise<'ours' | 'unsure' | 'gone'> {
    const { identity } = this.folder;
    // Where the system shows it, this also knows a server that is frozen, full or not yet listening.
    const command = await readFile(`/proc/${pid}/cmdline`, 'utf8').catch(() => '');
    if (command.includes(`cluster_name=${identity}`)) return 'ours';
    const name = await readServerSetting(this.url(port), 'cluster_name').catch(errorCode);
    if (name === identity) return 'ours';
    return name === STARTING_OR_STOPPING ? 'unsure' : 'gone';
  }

  private async readPidFile(): Promise<{ pid: number; port: number; status?: string }> {
    const lines = (await readFile(this.pidFile, 'utf8').catch(() => '')).split('\n');
    return { pid: Number(lines[0]), port: Number(lines[3]), status: lines[7]?.trim() };
  }
}

function askToStop(pid: number, signal: NodeJS.Signals): void {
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
