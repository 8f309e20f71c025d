export const MIB = 1024 * 1024;

/** A table of 1,000 weights holds half a million numbers, and a fraction has up to 81 characters. */
export const MAX_ANSWER_BYTES = 48 * MIB;
export const MAX_UNPACKED_BYTES = 64 * MIB;
/** Room for 1,000 steps with each cell on a line of its own, and blank lines between. */
export const MAX_LINES = 20_000;
/** Room for 1,000 rows of 1,000 weights, one to a cell and padded to a rectangle. */
export const MAX_CELLS = 1_500_000;
/** A tree of 1,000 symbols nests 999 deep, inside whatever holds it. */
export const MAX_JSON_DEPTH = 1200;

export function inMegabytes(bytes: number): string {
  return `${bytes / MIB} MB`;
}
