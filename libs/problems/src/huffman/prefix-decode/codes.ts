import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'split-too-early': decision('Stopped before a codeword was complete'),
  'split-too-late': decision('Read past the end of a codeword'),
  'equal-pieces': decision('Cut the bits into pieces of equal length'),
  'misread-bits': slipOrGuess('Misread the bits'),
  'wrong-symbol': slip('Gave the wrong symbol for a codeword'),
  'wrong-text': slip('Spelled out the wrong text'),
  'missed-clash': decision('Missed that one codeword starts another'),
  'false-clash': decision('Saw a clash in a prefix-free code'),
  'suffix-not-prefix': decision('Took a suffix for a prefix'),
  'wrong-pair': decision('Named two codewords that do not clash'),
  'not-a-pair': slip('Did not name exactly two codewords'),
};
