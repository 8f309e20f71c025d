import { type Codes, decision, slip, slipOrGuess } from '#engine';

export const codes: Codes = {
  'prefix-clash': slipOrGuess('Wrote a codeword that starts another'),
  'unused-branch': slipOrGuess('Left a branch of the code unused'),
  'exchange-saves': decision('Gave a heavier symbol the longer codeword'),
  'not-optimal': decision('Took a code or tree for optimal that is not'),
  'fixed-length-code': decision('Gave every codeword the same length'),
  'top-down-split': decision('Split from the top, as Shannon–Fano does'),
  'no-padding': decision('Left out the dummy weights'),
  'backwards-codewords': decision('Read the codewords from the leaves up'),
  'root-weight-as-cost': slip('Gave the sum of the weights as the cost'),
  'average-not-total': slip('Gave an average in place of the total'),
  'unweighted-cost': slip('Added up lengths without the weights'),
  'wrong-cost': slip('Miscalculated the cost'),
  'wrong-fixed-width': slip('Chose the wrong width for the fixed-length code'),
  'wrong-fixed-cost': slip('Miscalculated the fixed-length cost'),
  'inverted-ratio': slip('Turned the ratio upside down'),
  'wrong-ratio': slip('Miscalculated a ratio'),
  'wrong-encoding': slip('Encoded the message wrongly'),
};
