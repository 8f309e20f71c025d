import { RequestError, type Runner } from '#platform';
import { LARGEST_FILE } from './file-size.work.js';
import type { SubmissionContext } from './submission-context.js';

const MIB = 1024 * 1024;
const SPARE_BYTES = 16 * MIB;
/** How many of the largest files that a sheet allows fit beside those. */
const LARGEST_FILES = 4;
/** An answer up to this size, as a typed one is, may go past the limit by `RESERVE_BYTES`. */
const TYPED_BYTES = 65_536;
const RESERVE_BYTES = 16 * MIB;

/**
 * Limits the answers and grades that one student can store for one problem, over all its variants.
 * Large files cannot use up the room for typed answers, so an honest student is never shut out.
 */
export async function assertRoomToStore(
  run: Runner,
  { problem, storedBytes }: Pick<SubmissionContext, 'problem' | 'storedBytes'>,
  bytes: number,
): Promise<void> {
  if (storedBytes <= SPARE_BYTES) return;
  // A problem that no longer opens is our fault, so its answer is kept all the same.
  const maxFileBytes = await run(LARGEST_FILE, problem).catch(() => bytes);
  const limit = SPARE_BYTES + LARGEST_FILES * maxFileBytes;
  const isTyped = bytes <= TYPED_BYTES;
  if (storedBytes + bytes <= limit + (isTyped ? RESERVE_BYTES : 0)) return;
  const advice = isTyped
    ? 'Ask your instructor.'
    : 'Type this one into the sheet, or send it as a small file such as CSV.';
  throw new RequestError(
    'too-large',
    'storage-full',
    `Your answers to this problem have filled the ${Math.floor(limit / MIB)} MB that is kept for them. ${advice}`,
  );
}
