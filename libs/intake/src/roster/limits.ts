export const MAX_ROSTER_BYTES = 10 * 1024 * 1024;
export const MAX_ROSTER_PEOPLE = 50_000;
/** Room for a blank line after each person. */
export const MAX_ROSTER_LINES = 120_000;
export const MAX_ROSTER_COLUMNS = 2000;
/** How many non-blank lines are examined to detect the format. The header must be among them. */
export const SAMPLE_LINES = 60;
/** No cell that describes a person is longer, so longer ones are not searched. */
export const MAX_CELL_LENGTH = 500;
