import { createHash, randomBytes } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { type FileHandle, link, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { StartupError, errorCode, errorMessage } from '../errors.js';
import { BackupFileError, FORMAT, SIGNATURE, lastLine } from './format.js';

const GZIP = { level: 3, chunkSize: 2 ** 18 };

/**
 * Fails early, before any work is done. `writeBackupFile` checks again at the end, in case the file
 * has appeared in the meantime.
 */
export function assertMayWrite(path: string, overwrite: boolean): void {
  if (!existsSync(path)) return;
  if (!statSync(path).isFile()) {
    throw new BackupFileError(`${path} is a folder or a device. Name a file for the backup.`);
  }
  if (!overwrite) throw fileExistsError(path);
}

/** Writes to a temporary file and then moves it, so that `path` never holds a partial backup. */
export async function writeBackupFile(
  path: string,
  frames: AsyncIterable<Buffer>,
  overwrite: boolean,
): Promise<void> {
  const temporaryPath = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const file = await open(temporaryPath, 'ax', 0o600).catch((error: unknown) => {
    const cause = errorCode(error) === 'ENOENT' ? 'its folder does not exist' : errorMessage(error);
    throw new BackupFileError(`Cannot write ${path}: ${cause}.`);
  });
  try {
    await writeContents(file, frames).finally(() => file.close());
    await (overwrite ? rename(temporaryPath, path) : moveUnlessExists(temporaryPath, path));
  } catch (error) {
    // Name the file, so that this is not taken for the database's disk.
    if (errorCode(error) !== 'ENOSPC' && errorCode(error) !== 'EDQUOT') throw error;
    throw new StartupError(`Cannot write ${path}: ${errorMessage(error)}.`);
  } finally {
    await rm(temporaryPath, { force: true });
  }
  await syncFolderOf(path);
}

async function writeContents(file: FileHandle, frames: AsyncIterable<Buffer>): Promise<void> {
  const hash = createHash('sha256');
  const append = (content: string | Buffer): Promise<void> => {
    hash.update(content);
    return file.appendFile(content);
  };
  await append(`${SIGNATURE}${FORMAT}\n`);
  await pipeline(frames, createGzip(GZIP), async (compressed: AsyncIterable<Buffer>) => {
    for await (const chunk of compressed) await append(chunk);
  });
  await file.appendFile(lastLine(hash.digest('hex')));
  await file.sync();
}

async function moveUnlessExists(temporaryPath: string, path: string): Promise<void> {
  try {
    await link(temporaryPath, path);
  } catch (error) {
    if (errorCode(error) === 'EEXIST' || existsSync(path)) throw fileExistsError(path);
    // A hard link fails if the target exists, which is why it is tried first. But network shares
    // and memory sticks often do not support hard links.
    await rename(temporaryPath, path);
  }
}

/** Syncs the folder, where the system allows it, so that the new file name survives a power cut. */
async function syncFolderOf(path: string): Promise<void> {
  const folder = await open(dirname(path)).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

function fileExistsError(path: string): BackupFileError {
  return new BackupFileError(`${path} exists. Choose another name, or add --overwrite.`);
}
