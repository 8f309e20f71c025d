import { createHash, randomBytes } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { type FileHandle, link, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { errorCode, reasonOf } from '../errors.js';
import { BackupFileError, FORMAT, SIGNATURE, lastLine } from './format.js';

const GZIP = { level: 3, chunkSize: 2 ** 18 };

/** Asked before any work is done. `writeBackupFile` holds to it even if the file appears later. */
export function assertMayWrite(path: string, overwrite: boolean): void {
  if (!existsSync(path)) return;
  if (!statSync(path).isFile()) {
    throw new BackupFileError(`${path} is a folder or a device. Name a file for the backup.`);
  }
  if (!overwrite) throw alreadyThere(path);
}

/** Writes aside and moves into place, so that `path` only ever holds a whole backup. */
export async function writeBackupFile(
  path: string,
  frames: AsyncIterable<Buffer>,
  overwrite: boolean,
): Promise<void> {
  const draft = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const file = await open(draft, 'ax', 0o600).catch((error: unknown) => {
    const cause = errorCode(error) === 'ENOENT' ? 'its folder does not exist' : reasonOf(error);
    throw new BackupFileError(`Cannot write ${path}: ${cause}.`);
  });
  try {
    await fill(file, frames).finally(() => file.close());
    await (overwrite ? rename(draft, path) : placeIfFree(draft, path));
  } finally {
    await rm(draft, { force: true });
  }
  await syncFolderOf(path);
}

async function fill(file: FileHandle, frames: AsyncIterable<Buffer>): Promise<void> {
  const hash = createHash('sha256');
  const append = (content: string | Buffer): Promise<void> => {
    hash.update(content);
    return file.appendFile(content);
  };
  await append(`${SIGNATURE}${FORMAT}\n`);
  await pipeline(frames, createGzip(GZIP), async (packed: AsyncIterable<Buffer>) => {
    for await (const chunk of packed) await append(chunk);
  });
  await file.appendFile(lastLine(hash.digest('hex')));
  await file.sync();
}

async function placeIfFree(draft: string, path: string): Promise<void> {
  try {
    await link(draft, path);
  } catch (error) {
    if (errorCode(error) === 'EEXIST' || existsSync(path)) throw alreadyThere(path);
    // Network shares and memory sticks often have no links.
    await rename(draft, path);
  }
}

/** Makes the new name outlast a power cut, on the systems that let a folder be synced. */
async function syncFolderOf(path: string): Promise<void> {
  const folder = await open(dirname(path)).catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

function alreadyThere(path: string): BackupFileError {
  return new BackupFileError(`${path} exists. Choose another name, or add --overwrite.`);
}
