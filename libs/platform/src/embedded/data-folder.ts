import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { access, constants, mkdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { type Server, connect, createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { sha256 } from '../digest.js';
import { FolderInUseError, StartupError, errorCode, errorMessage } from '../errors.js';

/** The folder given as `--data`, held by one process at a time. */
export class DataFolder {
  readonly cluster: string;
  readonly log: string;

  private constructor(
    readonly path: string,
    /**
     * Identifies the folder by its inode, so it is the same through any symbolic link, and
     * different for a copy of the folder.
     */
    readonly identity: string,
    private readonly lock: Server,
  ) {
    this.cluster = join(path, 'postgres');
    this.log = join(path, 'postgres.log');
  }

  static async claim(given: string): Promise<DataFolder> {
    const path = resolve(given);
    try {
      await mkdir(path, { recursive: true, mode: 0o700 });
      await access(path, constants.R_OK | constants.W_OK | constants.X_OK);
    } catch (error) {
      throw new StartupError(`Cannot use ${path} as the data folder: ${errorMessage(error)}`);
    }
    const { dev, ino } = await stat(path, { bigint: true });
    const identity = `stepmark-${sha256(`${dev}:${ino}`).slice(0, 24)}`;
    const lock = await takeLock(identity);
    if (!lock) {
      throw new FolderInUseError(
        `The data folder ${path} is in use by another Stepmark. Stop that one, or choose another folder with --data.`,
      );
    }
    return new DataFolder(path, identity, lock);
  }

  async release(): Promise<void> {
    await once(this.lock.close(), 'close');
  }

  /** Returns the database's password, and generates one if there is no database yet. */
  async password(): Promise<string> {
    const file = join(this.path, 'postgres.password');
    if (!existsSync(this.cluster)) {
      await writeFile(file, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
    }
    return (await readFile(file, 'utf8')).trim();
  }
}

/**
 * The lock is a listening socket. The system frees it when its process dies, however that happens,
 * which a file holding a process id cannot promise.
 */
async function takeLock(name: string): Promise<Server | undefined> {
  if (process.platform === 'linux') return listen(`\0${name}`);
  if (process.platform === 'win32') return listen(`\\\\.\\pipe\\${name}`);

  // On other systems a socket is a file that outlives its process. If nobody answers on it, it was
  // left by a crash and can be removed.
  const file = `/tmp/${name}.lock`;
  const probe = connect(file);
  await once(probe, 'connect').catch(() => rm(file, { force: true }));
  probe.destroy();
  return listen(file);
}

async function listen(address: string): Promise<Server | undefined> {
  const server = createServer((socket) => socket.destroy());
  try {
    await once(server.listen(address), 'listening');
    return server;
  } catch (error) {
    if (errorCode(error) === 'EADDRINUSE') return undefined;
    throw error;
  }
}
