import { type Codes, slip } from '#engine';

export const codes: Codes = {
  'prefix-clash': slip('Wrote a codeword that starts another'),
  'unused-branch': slip('Left a branch of the code unused'),
  'exchange-saves': slip('Gave a heavier symbol the longer codeword'),
  'not-optimal': slip('Took a code or tree for optimal that is not'),
  'fixed-length-code': slip('Gave every codeword the same length'),
  'top-down-split': slip('Split from the top, as Shannon–Fano does'),
  'no-padding': slip('Left out the dummy weights'),
  'backwards-codewords': slip('Read the codewords from the leaves up'),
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
