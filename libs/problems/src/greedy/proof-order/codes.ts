import { type Codes, decision } from '#engine';

export const codes: Codes = {
  fallacy: decision('Used a line that is wrong'),
  'too-early': decision('Put a line before one that it builds on'),
  'too-late': decision('Put a line after one that builds on it'),
  'split-case': decision('Did not keep the lines of a case together'),
  'missing-line': decision('Left out a line that the proof needs'),
  'every-line': decision('Used every line, right or wrong'),
  backwards: decision('Wrote the proof from its end to its start'),
};
