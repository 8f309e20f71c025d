import { createHash } from 'node:crypto';
import { type FileHandle, open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { errorCode, errorMessage } from '../errors.js';
import type { Teardown } from '../teardown.js';
import {
  BackupFileError,
  FORMAT,
  LENGTH_BYTES,
  type Manifest,
  SIGNATURE,
  lastLine,
  manifestSchema,
} from './format.js';

const CHUNK_BYTES = 2 ** 18;
const MAX_FRAME_BYTES = 2 ** 24;
const LAST_LINE_BYTES = lastLine('0'.repeat(64)).length;

/**
 * A backup whose checksum has been verified. Read its tables once each, in the manifest's order.
 */
export interface BackupFile {
  manifest: Manifest;
  nextTable(): AsyncGenerator<Buffer>;
}

/** Reads the whole file once to check it, so that a bad one is refused before anything changes. */
export async function openBackupFile(path: string, teardown: Teardown): Promise<BackupFile> {
  const file = await open(path).catch((error: unknown) => {
    const cause = errorCode(error) === 'ENOENT' ? 'there is no such file' : errorMessage(error);
    throw new BackupFileError(`Cannot read ${path}: ${cause}.`);
  });
  teardown.add('reading the backup', () => file.close());
  const { start, end } = await verify(file, path);
  const unpacked = createGunzip({ chunkSize: CHUNK_BYTES });
  const frames = framesOf(pipeline(chunksOf(file, start, end), unpacked, () => undefined));

  const damaged = (error: unknown): BackupFileError =>
    new BackupFileError(`${path} is damaged: ${errorMessage(error)}`);
  const next = async (): Promise<Buffer> => {
    const frame = await frames.next().catch((error: unknown) => Promise.reject(damaged(error)));
    if (frame.done) throw damaged('it lacks part of its tables.');
    return frame.value;
  };

  const first = await next();
  let manifest: Manifest;
  try {
    manifest = manifestSchema.parse(JSON.parse(first.toString()));
  } catch {
    throw damaged('its list of contents cannot be read.');
  }
  return {
    manifest,
    async *nextTable() {
      for (let chunk = await next(); chunk.length > 0; chunk = await next()) yield chunk;
    },
  };
}

/** Checks the first line and the checksum, and returns the byte range of the compressed part. */
async function verify(file: FileHandle, path: string): Promise<{ start: number; end: number }> {
  const badFile = (cause: string): BackupFileError => new BackupFileError(`${path} ${cause}`);
  const stats = await file.stat();
  if (!stats.isFile()) throw badFile('is a folder or a pipe, not a file.');
  if (stats.size === 0) throw badFile('is empty.');

  const head = (await read(file, 0, 64)).toString('latin1');
  const [firstLine, format] = new RegExp(`^${SIGNATURE}(\\d+)\\r?\\n`).exec(head) ?? [];
  if (firstLine === undefined && !`${SIGNATURE}${FORMAT}`.startsWith(head)) {
    const isArchive = head.startsWith('\x1f\x8b') || head.startsWith('PK');
    throw badFile(
      `is not a file that "stepmark backup" wrote.${isArchive ? ' If it is an archive with one inside, unpack it first.' : ''}`,
    );
  }
  if (Number(format) > FORMAT) {
    throw badFile(`has format ${format}, from a newer Stepmark. Upgrade this one first.`);
  }
  if (firstLine?.includes('\r')) throw badFile('is damaged: it was copied as text, not as binary.');

  const end = Math.max(stats.size - LAST_LINE_BYTES, 0);
  const tail = (await read(file, end, LAST_LINE_BYTES)).toString('latin1');
  if (firstLine === undefined || !tail.startsWith('\nsha256 ')) {
    throw badFile('is cut short, or has been added to: it does not end with its checksum.');
  }
  const hash = createHash('sha256');
  for await (const chunk of chunksOf(file, 0, end)) hash.update(chunk);
  if (tail !== lastLine(hash.digest('hex'))) throw badFile('is damaged: its checksum is wrong.');
  return { start: firstLine.length, end };
}

async function read(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

async function* chunksOf(file: FileHandle, start: number, end: number): AsyncGenerator<Buffer> {
  for (let position = start; position < end; position += CHUNK_BYTES) {
    yield await read(file, position, Math.min(CHUNK_BYTES, end - position));
  }
}

async function* framesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  let buffered = Buffer.alloc(0);
  for await (const chunk of chunks) {
    buffered = Buffer.concat([buffered, chunk]);
    while (buffered.length >= LENGTH_BYTES) {
      const end = LENGTH_BYTES + buffered.readUInt32BE();
      if (end > MAX_FRAME_BYTES) throw new Error('a part of it is too long.');
      if (buffered.length < end) break;
      yield buffered.subarray(LENGTH_BYTES, end);
      buffered = buffered.subarray(end);
    }
  }
}
