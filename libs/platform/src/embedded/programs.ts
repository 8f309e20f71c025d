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
import { MAJOR, packagedBuild, systemBuilds } from './builds.js';
import type { DataFolder } from './data-folder.js';

const COPY_PREFIX = 'stepmark-postgres-';

interface Account {
  uid: number;
  gid: number;
}

/**
 * The Postgres programs, and how to run them. Postgres refuses to run as root, so under root they
 * run as another account, to which both the checkout and the data folder may be closed.
 */
export class Programs {
  private constructor(
    private readonly bin: string,
    /** Unset when they run as the current user. */
    readonly account: Account | undefined,
  ) {}

  static async prepare(folder: DataFolder): Promise<Programs> {
    const account = process.getuid?.() === 0 ? accountFor(folder) : undefined;
    // The system's build comes first, because the system keeps it patched.
    for (const bin of systemBuilds()) {
      const system = new Programs(bin, account);
      if (await system.isUsable()) return system;
    }

    const home = await packagedBuild();
    const packaged = new Programs(join(home, 'bin'), account);
    if (!account || (await packaged.isUsable())) return packaged;

    // Opening root's folders to others is not ours to do, so the account gets a copy instead.
    for (const parent of ['/var/tmp', tmpdir(), '/tmp'].filter((path) => existsSync(path))) {
      const copy = await mkdtemp(join(parent, COPY_PREFIX)).catch(() => undefined);
      if (!copy) continue;
      await writeFile(copyRecord(folder), copy);
      await copyForEveryone(home, copy);
      const copied = new Programs(join(copy, 'bin'), account);
      if (await copied.isUsable()) return copied;
      await Programs.removeCopy(folder);
    }
    throw new StartupError(
      'Postgres cannot run as root, and no other account can run it here. Start Stepmark as an ordinary user, or set DATABASE_URL.',
    );
  }

  /** Removes the copy made for this folder, by this process or by one that was killed. */
  static async removeCopy(folder: DataFolder): Promise<void> {
    const record = copyRecord(folder);
    const copy = await readFile(record, 'utf8').catch(() => '');
    if (basename(copy).startsWith(COPY_PREFIX)) await rm(copy, { recursive: true, force: true });
    await rm(record, { force: true });
  }

  /** Starts a program on a cluster, in a process group of its own, where Ctrl-C does not reach. */
  spawn(name: string, cluster: string, args: string[], stdio: StdioOptions): ChildProcess {
    // The child enters the cluster's folder before it gives up root. Through /proc it can then
    // name that folder without passing through the ones above it.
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
      const said = await promisify(execFile)(join(this.bin, 'postgres'), ['--version'], options);
      return said.stdout.includes(`(PostgreSQL) ${MAJOR}.`);
    } catch {
      return false;
    }
  }
}

function environment(): NodeJS.ProcessEnv {
  return { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C', TZ: 'UTC' };
}

/** Named for the folder, so that a copy of the folder leaves the original's programs alone. */
function copyRecord(folder: DataFolder): string {
  return join(folder.path, `${folder.identity}.programs`);
}

/** The owner of the cluster if there is one, or else `nobody`, which every system has. */
function accountFor(folder: DataFolder): Account {
  const owner = statSync(folder.cluster, { throwIfNoEntry: false });
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  const id = (flag: string): number => Number(execFileSync('id', [flag, 'nobody']).toString()) | 0;
  return { uid: id('-u'), gid: id('-g') };
}

async function copyForEveryone(from: string, to: string): Promise<void> {
  await cp(from, to, { recursive: true, verbatimSymlinks: true });
  for (const path of ['', ...(await readdir(to, { recursive: true }))]) {
    await chmod(join(to, path), 0o755);
  }
}
