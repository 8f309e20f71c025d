import {
  type ChildProcess,
  type StdioOptions,
  execFile,
  execFileSync,
  spawn,
} from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { chmod, cp, mkdtemp, readFile, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { promisify } from 'node:util';
import { StartupError } from '../errors.js';
import {
  POSTGRES_MAJOR_VERSION,
  packagedInstallation,
  systemInstallations,
} from './installations.js';
import type { DataFolder } from './data-folder.js';

const COPY_PREFIX = 'stepmark-postgres-';

interface SystemAccount {
  uid: number;
  gid: number;
}

/**
 * Finds the Postgres binaries and runs them. Postgres refuses to run as root, so under root they
 * run as another system account. That account may be unable to reach both Stepmark's own folder and
 * the data folder, and most of this class works around that.
 */
export class PostgresBinaries {
  private constructor(
    private readonly bin: string,
    /** Unset when they run as the current user. */
    readonly account: SystemAccount | undefined,
  ) {}

  static async prepare(folder: DataFolder): Promise<PostgresBinaries> {
    const account = process.getuid?.() === 0 ? accountFor(folder) : undefined;
    // The system's build comes first, because the system keeps it patched.
    for (const bin of systemInstallations()) {
      const system = new PostgresBinaries(bin, account);
      if (await system.isUsable()) return system;
    }

    const home = await packagedInstallation();
    const packaged = new PostgresBinaries(join(home, 'bin'), account);
    if (!account || (await packaged.isUsable())) return packaged;

    // The account cannot reach the packaged binaries. We must not loosen the permissions of root's
    // folders, so we copy the binaries to a temporary folder.
    for (const parent of ['/var/tmp', tmpdir(), '/tmp'].filter((path) => existsSync(path))) {
      const copy = await mkdtemp(join(parent, COPY_PREFIX)).catch(() => undefined);
      if (!copy) continue;
      await writeFile(copyRecordPath(folder), copy);
      await copyWorldReadable(home, copy);
      const copied = new PostgresBinaries(join(copy, 'bin'), account);
      if (await copied.isUsable()) return copied;
      await PostgresBinaries.removeCopy(folder);
    }
    throw new StartupError(
      'Postgres cannot run as root, and no other account can run it here. Start Stepmark as an ordinary user, or set DATABASE_URL.',
    );
  }

  /** Removes the copy made for this folder, by this process or by one that was killed. */
  static async removeCopy(folder: DataFolder): Promise<void> {
    const record = copyRecordPath(folder);
    const copy = await readFile(record, 'utf8').catch(() => '');
    if (basename(copy).startsWith(COPY_PREFIX)) await rm(copy, { recursive: true, force: true });
    await rm(record, { force: true });
  }

  /**
   * Starts a binary on a cluster. It gets its own process group, so that Ctrl-C does not stop
   * Postgres before Stepmark has finished with it.
   */
  spawn(name: string, cluster: string, args: string[], stdio: StdioOptions): ChildProcess {
    // The child process enters the cluster's folder while it is still root. Through /proc it can
    // then refer to that folder without needing permission for the folders above it.
    const path = this.account && process.platform === 'linux' ? '/proc/self/cwd' : cluster;
    return spawn(join(this.bin, name), ['-D', path, ...args], {
      ...this.account,
      cwd: cluster,
      env: environment(),
      stdio,
      detached: true,
      windowsHide: true,
    });
  }

  /** Whether the account can run it, and it is of the right version. */
  private async isUsable(): Promise<boolean> {
    try {
      const options = { ...this.account, cwd: '/', env: environment() };
      const output = await promisify(execFile)(join(this.bin, 'postgres'), ['--version'], options);
      return output.stdout.includes(`(PostgreSQL) ${POSTGRES_MAJOR_VERSION}.`);
    } catch {
      return false;
    }
  }
}

function environment(): NodeJS.ProcessEnv {
  return { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C', TZ: 'UTC' };
}

/**
 * The file that records where the binaries were copied to. Its name holds the folder's identity, so
 * that a Stepmark run on a copy of the data folder does not delete the original's binaries.
 */
function copyRecordPath(folder: DataFolder): string {
  return join(folder.path, `${folder.identity}.programs`);
}

/** Chooses who runs Postgres: the cluster's owner if that is not root, or else `nobody`. */
function accountFor(folder: DataFolder): SystemAccount {
  const owner = statSync(folder.cluster, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody']).toString()) | 0;
  return { uid: id('-u'), gid: id('-g') };
}

async function copyWorldReadable(from: string, to: string): Promise<void> {
  await cp(from, to, { recursive: true, verbatimSymlinks: true });
  for (const path of ['', ...(await readdir(to, { recursive: true }))]) {
    await chmod(join(to, path), 0o755);
  }
}
