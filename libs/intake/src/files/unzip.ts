import { Inflate, Unzip, UnzipPassThrough, unzipSync } from 'fflate';
import { badFile } from './bad-file.js';
import { inMegabytes, MAX_UNPACKED_BYTES } from './limits.js';

const MAX_ENTRIES = 2000;
/** Deflate expands by at most 1,032 times, so no step can overshoot the limit by much. */
const STEP_BYTES = 8192;
const DEFLATED = 8;

/** Unpacks one file of a zip, and hands it over in pieces, so that it is never in memory whole. */
export type ZipPart = (take: (piece: Uint8Array) => void) => void;

/** Leaves deflated data as it is, for `ZipPart` to unpack later. */
class LeftPacked extends UnzipPassThrough {
  static override compression = DEFLATED;
}

/** The size that the zip states for each of its files once unpacked, by name. */
export function statedSizes(zip: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  let entries = 0;
  unzipSync(zip, {
    filter: ({ name, originalSize }) => {
      if (++entries > MAX_ENTRIES) throw tooBig();
      sizes.set(name, originalSize);
      return false;
    },
  });
  return sizes;
}

/**
 * Copies the wanted files out of a zip, still packed, so that the zip itself can be freed. Their
 * bytes are also counted as they are unpacked, because the sizes that a zip states may be false.
 */
export function zipParts(
  zip: Uint8Array,
  isWanted: (name: string) => boolean,
  maxBytes = MAX_UNPACKED_BYTES,
): Map<string, ZipPart> {
  let stated = 0;
  for (const [name, size] of statedSizes(zip)) if (isWanted(name)) stated += size;
  if (stated > maxBytes) throw tooBig(maxBytes);

  let unpacked = 0;
  const partOf =
    (steps: Uint8Array[], isDeflated: boolean): ZipPart =>
    (take) => {
      const count = (piece: Uint8Array): void => {
        if ((unpacked += piece.length) > maxBytes) throw tooBig(maxBytes);
        take(piece);
      };
      if (!isDeflated) return steps.forEach(count);
      const inflate = new Inflate(count);
      steps.forEach((step, index) => inflate.push(step, index === steps.length - 1));
    };

  const parts = new Map<string, ZipPart>();
  let entries = 0;
  const reader = new Unzip((file) => {
    if (++entries > MAX_ENTRIES) throw tooBig(maxBytes);
    const steps: Uint8Array[] = [];
    const isKept = isWanted(file.name);
    // A file that is not started would be kept in memory, in case it is started later.
    file.ondata = (error, step, isLast) => {
      if (!isKept) return;
      if (error) throw error;
      steps.push(new Uint8Array(step));
      if (isLast) parts.set(file.name, partOf(steps, file.compression === DEFLATED));
    };
    if (isKept || file.compression === 0 || file.compression === DEFLATED) file.start();
  });
  reader.register(LeftPacked);
  for (let start = 0; start < zip.length; start += STEP_BYTES) {
    reader.push(zip.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= zip.length);
  }
  return parts;
}

function tooBig(maxBytes = MAX_UNPACKED_BYTES): Error {
  const limits = `${inMegabytes(maxBytes)} or ${MAX_ENTRIES} parts`;
  return badFile('too-large', `The file unpacks to more than ${limits}. Send it as CSV.`);
}
