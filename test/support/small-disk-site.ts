import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { mountArguments } from './mount-small-disk.js';
import { Site } from './site.js';

const DISK_MEGABYTES = 160;

/** A site whose data folder is on a small file system of its own, which a test can really fill. */
export class SmallDiskSite extends Site {
  /** Where the disk is for this site's processes. */
  readonly disk = join(this.folder, 'disk');
  private keeper?: ChildProcess;

  async mount(): Promise<void> {
    mkdirSync(this.disk);
    const keeper = spawn('unshare', mountArguments(this.disk, DISK_MEGABYTES));
    this.keeper = keeper;
    await once(keeper.stdout, 'data');
    this.launcher = [
      ...['nsenter', `--target=${keeper.pid}`, '--user', '--mount', '--preserve-credentials'],
      // In that namespace we count as root, which Postgres refuses.
      ...['unshare', '--map-user=1000', '--map-group=1000'],
    ];
  }

  /** Where a file on the disk is for the test, which is outside the namespace. */
  outside(name: string): string {
    return join(`/proc/${this.keeper?.pid}/root`, this.disk, name);
  }

  /** Takes all the space that is left. */
  fill(): void {
    try {
      for (;;) appendFileSync(this.outside('filler'), Buffer.alloc(2 ** 22));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error;
    }
  }

  makeRoom(): void {
    rmSync(this.outside('filler'), { force: true });
  }

  override async remove(): Promise<void> {
    await super.remove();
    this.keeper?.stdin?.end();
  }
}
