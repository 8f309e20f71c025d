import { type Answer, at, type KeyedRows, type Marker, matchKeyedRows } from '#engine';
import { findClash } from '../common/codewords.js';
import { mergeCount } from '../common/huffman.js';
import { markCode } from './mark-code.js';
import { markCosts } from './mark-costs.js';
import { markEncoded } from './mark-encoded.js';
import { type Fields, type Problem, type Row, solved, type Words } from './problem.js';
import { review } from './review.js';
import { simulate } from './students.js';
import { wrongRules } from './wrong-rules.js';

export function marker(given: Problem): Marker<Row, Fields> {
  const problem = solved(given);
  const { symbols, k, message } = problem;
  const lineUp = ({ rows }: Answer<Row, Fields>): KeyedRows<Row> =>
    matchKeyedRows(rows, { keys: symbols, keyColumn: 'symbol', asked: ['code'] });
  const wordsIn = ({ matched }: KeyedRows<Row>): Words => matched.map((row) => row?.cells.code);
  return {
    mark: (answer) => {
      const table = lineUp(answer);
      const code = markCode(problem, wordsIn(table));
      // The decisions are the merges before the last. Wrong rows stand for them first.
      const isWrong = code.marks.map(({ verdict }) => verdict === 'wrong');
      let rightMerges = mergeCount(symbols.length, k) - 1 - isWrong.filter(Boolean).length;
      const rows = table.matched.map((row, symbol) => ({
        cells: { code: at(code.marks, symbol) },
        answerRow: row?.number,
        isForced: !isWrong[symbol] && rightMerges-- <= 0,
      }));
      const fields = markCosts(problem, code, answer.fields);
      if (message) fields.encoded = markEncoded(problem, message, code, answer.fields.encoded);
      return { rows: [...rows, ...table.surplus], fields, notes: table.notes, deciding: ['code'] };
    },
    hasSeveralMistakes: ({ rows }, least = 2) => {
      // The engine asks this of a wrong rule's work, which has a row for each symbol in turn.
      const words = rows.map(({ cells }) => cells.code);
      return findClash(words) ? least === 1 : review(problem, words).mistakes >= least;
    },
    wrongRules: () => wrongRules(problem, (answer) => wordsIn(lineUp(answer))),
    simulate: (student, random) => simulate(problem, student, random),
  };
}
