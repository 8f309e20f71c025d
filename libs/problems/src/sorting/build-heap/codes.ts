import { type Codes, decision, slip } from '#engine';
import { arrayCodes, resultCodes } from '../arrays/trace.js';

export const codes: Codes = {
  'sift-stopped-early': decision('Stopped a sift too early'),
  'sifted-too-far': decision('Sifted an entry past its place'),
  'wrong-child': decision('Swapped with the wrong child'),
  'wrong-turn': decision('Sifted an entry out of turn'),
  'not-a-sift': decision('Swapped entries that are not parent and child'),
  'one-level-only': decision('Sifted each entry one level only'),
  'sifted-late': decision('Put off the rest of each sift until later'),
  'left-to-right': decision('Went through each level from left to right'),
  'top-down': decision('Sifted down from the root first'),
  'each-child-in-turn': decision('Compared each child with the parent in turn'),
  'other-order': decision('Mixed up min-heap and max-heap'),
  'other-method': decision('Mixed up bottom-up and insertion'),
  'wrong-count': slip('Counted the swaps wrongly'),
  ...arrayCodes,
  ...resultCodes,
};
