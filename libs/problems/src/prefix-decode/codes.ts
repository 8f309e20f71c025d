import { type Codes, slip } from '#engine';

export const codes: Codes = {
  'split-too-early': slip('Stopped before a codeword was complete'),
  'split-too-late': slip('Read past the end of a codeword'),
  'misread-bits': slip('Misread the bits'),
  'wrong-symbol': slip('Gave the wrong symbol for a codeword'),
  'wrong-text': slip('Spelled out the wrong text'),
  'missed-clash': slip('Missed that one codeword starts another'),
  'false-clash': slip('Saw a clash in a prefix-free code'),
  'suffix-not-prefix': slip('Took a suffix for a prefix'),
  'wrong-pair': slip('Named two codewords that do not clash'),
  'not-a-pair': slip('Did not name exactly two codewords'),
};
