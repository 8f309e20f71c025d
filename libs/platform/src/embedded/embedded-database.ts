import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { FolderInUseError, errorMessage } from '../errors.js';
import type { Teardown } from '../teardown.js';
import { prepareCluster } from './cluster.js';
import { DataFolder } from './data-folder.js';
import { Postmaster } from './postmaster.js';
import { PostgresBinaries } from './binaries.js';
import { withDiskSpace } from './start-failure.js';
import { Supervisor } from './supervisor.js';

export interface EmbeddedDatabase {
  url: string;
  log: string;
  /** Resolves, with the reason, once the server has ended and will not be started again. */
  ended: Promise<string>;
}

/** Runs a private Postgres on loopback, with its data in `path`, until `teardown` runs. */
export async function startEmbeddedDatabase(
  path: string,
  teardown: Teardown,
): Promise<EmbeddedDatabase> {
  try {
    const { ended, ...database } = await start(path, teardown);
    return {
      ...database,
      ended: ended.then(async (reason) => errorMessage(await withDiskSpace(path, reason))),
    };
  } catch (error) {
    // A backup goes on after this error, and needs no room on this disk.
    throw error instanceof FolderInUseError ? error : await withDiskSpace(path, error);
  }
}

async function start(path: string, teardown: Teardown): Promise<EmbeddedDatabase> {
  const folder = await DataFolder.claim(path);
  teardown.add('the lock on the data folder', () => folder.release());

  const password = await folder.password();
  const postmaster = new Postmaster(folder, password);
  await postmaster.stopOrphanedServer();
  await PostgresBinaries.removeCopy(folder);

  teardown.add('the copy of Postgres', () => PostgresBinaries.removeCopy(folder));
  const binaries = await PostgresBinaries.prepare(folder);
  await prepareCluster(folder, binaries, password);

  const port = await freePort();
  const supervisor = new Supervisor(postmaster, binaries, port);
  teardown.add('the database', () => supervisor.stop());
  await supervisor.start();
  return { url: postmaster.url(port), log: folder.log, ended: supervisor.keepRunning() };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
