import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { chmod, lchown, mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { StartupError } from '../errors.js';
import type { DataFolder } from './data-folder.js';
import type { PostgresBinaries } from './binaries.js';

export const CLUSTER_USER = 'stepmark';

/**
 * Makes sure that the data folder has a cluster (Postgres's data directory) that Postgres will
 * open.
 */
export async function prepareCluster(
  folder: DataFolder,
  binaries: PostgresBinaries,
  password: string,
): Promise<void> {
  if (!existsSync(folder.cluster)) await create(folder, binaries, password);
  // A cluster restored from a copy has the copier's owner and mode, which Postgres refuses.
  await changeOwner(folder.cluster, binaries);
  await chmod(folder.cluster, 0o700);
}

/**
 * Creates the cluster in a temporary folder and then moves it, so that an interrupted start does
 * not leave half a cluster.
 */
async function create(
  folder: DataFolder,
  binaries: PostgresBinaries,
  password: string,
): Promise<void> {
  const temporaryFolder = `${folder.cluster}.new`;
  await rm(temporaryFolder, { recursive: true, force: true, maxRetries: 5 });
  await mkdir(join(temporaryFolder, 'cluster'), { recursive: true, mode: 0o700 });
  await writeFile(join(temporaryFolder, 'password'), password, { mode: 0o600 });
  await changeOwner(temporaryFolder, binaries);

  const flags = [
    `--username=${CLUSTER_USER}`,
    '--pwfile=../password',
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    '--locale=C',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
    '--data-checksums',
  ];
  const initdb = binaries.spawn('initdb', join(temporaryFolder, 'cluster'), flags, [
    'ignore',
    'ignore',
    'pipe',
  ]);
  const [errorOutput] = await Promise.all([
    initdb.stderr && text(initdb.stderr),
    once(initdb, 'exit'),
  ]);
  if (initdb.exitCode !== 0) {
    throw new StartupError(
      `Could not create the database in ${folder.path}:\n${errorOutput?.trim()}`,
    );
  }
  await rename(join(temporaryFolder, 'cluster'), folder.cluster);
  await rm(temporaryFolder, { recursive: true });
}

/** Gives a folder that root owns to the system account that runs Postgres. */
async function changeOwner(top: string, { account }: PostgresBinaries): Promise<void> {
  if (!account || (await stat(top)).uid !== 0) return;
  // The top folder is changed last, because the check above takes its owner as the sign that
  // everything inside it is done.
  for (const path of [...(await readdir(top, { recursive: true })), '']) {
    await lchown(join(top, path), account.uid, account.gid);
  }
}
