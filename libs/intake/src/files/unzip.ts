import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { badFile } from './bad-file.js';
import { inMegabytes, MAX_UNPACKED_BYTES } from './limits.js';

const MAX_ENTRIES = 2000;
/** Deflate expands by at most 1,032 times, so no step can overshoot the limit by much. */
const STEP_BYTES = 8192;

export function entryNames(zip: Uint8Array): string[] {
  const names: string[] = [];
  unzipSync(zip, {
    filter: ({ name }) => {
      if (names.push(name) > MAX_ENTRIES) throw tooBig();
      return false;
    },
  });
  return names;
}

/** Counts the bytes as they come out, because the sizes that a zip states may be false. */
export function unzip(
  zip: Uint8Array,
  isWanted: (name: string) => boolean,
  maxBytes = MAX_UNPACKED_BYTES,
): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  let entries = 0;
  let unpacked = 0;
  const reader = new Unzip((file) => {
    if (++entries > MAX_ENTRIES) throw tooBig(maxBytes);
    if (!isWanted(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      if ((unpacked += chunk.length) > maxBytes) throw tooBig(maxBytes);
      chunks.push(chunk);
      if (isLast) files.set(file.name, Buffer.concat(chunks));
    };
    file.start();
  });
  reader.register(UnzipInflate);
  for (let start = 0; start < zip.length; start += STEP_BYTES) {
    reader.push(zip.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= zip.length);
  }
  return files;
}

function tooBig(maxBytes = MAX_UNPACKED_BYTES): Error {
  const limits = `${inMegabytes(maxBytes)} or ${MAX_ENTRIES} parts`;
  return badFile('too-large', `The file unpacks to more than ${limits}. Send it as CSV.`);
}
