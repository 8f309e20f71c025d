import { seededRandom, times } from '#engine';
import { generateProblem, openProblem } from '#problems';
import { longNumbers } from '../long-numbers.js';

const kind = 'huffman-code';
const random = seededRandom('codes');

/** Tables that are wrong in ways that keep the search for the fewest mistakes busy. */
function withAnswers(name, problem) {
  const { rows, fields } = openProblem(problem).solve().answer;
  const recoded = (change, encoded = fields.encoded) => ({
    rows: rows.map((row, index) => ({ ...row, code: change(row.code, index) })),
    fields: { ...fields, ...(encoded && { encoded }) },
  });
  const backwards = (code) => [...code].reverse().join('');
  const sometimesLonger = (code, index) => (index % 10 ? code : `${code}0`);
  const answers = {
    backwards: recoded(backwards),
    'backwards, with slips': recoded((code, index) => backwards(sometimesLonger(code, index))),
    'every tenth longer': recoded(sometimesLonger),
    'fixed length': recoded((_, index) => index.toString(2).padStart(10, '0')),
    'one codeword': recoded(() => rows[0].code),
    'each starts the next': recoded((_, index) => '1'.repeat(index + 1)),
    'long codewords': recoded((code) => '0'.repeat(4000) + code),
    'only a wrong message': recoded(() => '', fields.encoded && `${fields.encoded}0`),
  };
  return { name, problem, answers };
}

const generated = (size) => generateProblem(kind, 'large', { size, messageLength: 1000 });
const { message } = generated(1000);

export const largest = () => [
  withAnswers('1,000 weights and a message', generated(1000)),
  withAnswers('40 weights and a message', generated(40)),
  withAnswers('1,000 decimals of 40 digits', {
    kind,
    weights: longNumbers(1000).map((digits) => `0.${digits}`),
  }),
  withAnswers('1,000 tied weights', {
    kind,
    weights: times(1000, () => random.pick([0, 1, 2, 4, 8, 16])),
    message,
  }),
  withAnswers('1,000 weights in a deep tree', {
    kind,
    weights: times(1000, (index) => String(2n ** BigInt(index % 130))),
    message,
  }),
];
