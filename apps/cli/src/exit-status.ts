export const EXIT_FAILURE = 1;
/** The exit status for input that cannot be read or is not valid. */
export const EXIT_BAD_INPUT = 2;
