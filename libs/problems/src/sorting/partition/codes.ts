import { type Codes, decision, slip } from '#engine';
import { arrayCodes, resultCodes } from '../arrays/trace.js';

export const codes: Codes = {
  'wrong-side': decision('Moved an entry to the wrong side of the pivot'),
  'wrong-swap': decision('Swapped entries at which the scan does not stop'),
  'pivot-misplaced': decision('Swapped the pivot too early, or into the wrong place'),
  'no-last-swap': decision('Did not swap the pivot into its place'),
  'wrong-part': decision('Went on in the wrong part of the array'),
  'wrong-partition': decision('Partitioned a part wrongly'),
  'stable-split': decision('Listed the two sides in their old order, without swaps'),
  'other-scheme': decision('Used another partition scheme'),
  'other-pivot': decision('Took another entry as the pivot'),
  'other-equal-side': decision('Put entries equal to the pivot on the other side'),
  'wrong-position': slip('Gave the wrong final position'),
  ...arrayCodes,
  ...resultCodes,
};
