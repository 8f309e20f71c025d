import { type Codes, decision, slip } from '#engine';

export const codes: Codes = {
  'reset-on-mismatch': decision('Wrote 0 where the letters differ'),
  'larger-plus-one': decision('Added 1 to the larger neighbour at a match'),
  'above-plus-one': decision('Added 1 to the entry above at a match'),
  'left-plus-one': decision('Added 1 to the entry to the left at a match'),
  'always-plus-one': decision('Added 1 where the letters differ'),
  'diagonal-on-mismatch': decision('Copied the diagonal where the letters differ'),
  'only-above': decision('Looked only above where the letters differ'),
  'only-left': decision('Looked only left where the letters differ'),
  'wrong-entry': decision('Miscalculated an entry'),
  'wrong-length': slip('Wrote too few or too many entries'),
  'wrong-result': slip('Gave the wrong length'),
  'written-backwards': slip('Wrote the subsequence backwards'),
  'not-common': decision('Gave letters that are not a subsequence of both strings'),
  'not-longest': decision('Gave a common subsequence that is too short'),
};
