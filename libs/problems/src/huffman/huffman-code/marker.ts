import {
  type Answer,
  type Asked,
  at,
  type Work,
  type KeyedRows,
  type Marker,
  matchKeyedRows,
} from '#engine';
import { codewordsOf, findClash } from '../../common/codewords.js';
import { mergeCount } from '../../common/huffman.js';
import { markCode } from './mark-code.js';
import { markCosts } from './mark-costs.js';
import { markEncoded } from './mark-encoded.js';
import { markTree } from './mark-tree.js';
import { MEASURES, measuresOf } from './measures.js';
import { type Fields, type Problem, type Row, solved, type Words } from './problem.js';
import { review } from './review.js';
import { ruledTree } from './stated-rules.js';
import { simulate } from './students.js';
import { wrongRules } from './wrong-rules.js';
import { treeOfWords } from './written-tree.js';

export function marker(given: Problem, asked: Asked): Marker<Row, Fields> {
  const problem = solved(given);
  const { symbols, k, message, tieBreak, zeroBranch } = problem;
  const lineUp = ({ rows }: Answer<Row, Fields>): KeyedRows<Row> =>
    matchKeyedRows(rows, { keys: symbols, keyColumn: 'symbol', asked: ['code'] });
  const wordsIn = ({ matched }: KeyedRows<Row>): Words => matched.map((row) => row?.cells.code);
  const hasExtras = ['tree', ...MEASURES].some((key) => asked.has(key));
  const withExtras = ({ rows, fields }: Work<Row, Fields>): Work<Row, Fields> => {
    if (!hasExtras) return { rows, fields };
    const tree = treeOfWords(
      problem,
      rows.map((row) => row.code),
    );
    return {
      rows,
      fields: { ...fields, tree, ...measuresOf(problem, fields.cost ?? problem.least) },
    };
  };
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
      const tree = markTree(problem, answer.fields.tree, code.written);
      // With no table, the other fields follow from the tree, or else from the only code allowed.
      const own = asked.has('code') ? code : (tree.code ?? code);
      const fields = { ...markCosts(problem, own, answer.fields, asked), tree: tree.mark };
      const isRuled =
        !asked.has('code') && !tree.code && tieBreak !== 'any' && zeroBranch !== 'any';
      const used = isRuled ? markCode(problem, codewordsOf(ruledTree(problem))) : own;
      const encoded = message && {
        encoded: markEncoded(problem, message, used, answer.fields.encoded),
      };
      return {
        rows: [...rows, ...table.surplus],
        fields: { ...fields, ...encoded },
        notes: table.notes,
        deciding: ['code'],
      };
    },
    hasSeveralMistakes: ({ rows }, least = 2) => {
      // The engine asks this of a wrong rule's work, which has a row for each symbol in turn.
      const words = rows.map(({ cells }) => cells.code);
      return findClash(words) ? least === 1 : review(problem, words).mistakes >= least;
    },
    wrongRules: () =>
      wrongRules(problem, (answer) => wordsIn(lineUp(answer))).map((rule) => ({
        ...rule,
        work: (random) => withExtras(rule.work(random)),
      })),
    simulate: (student, random) => {
      const work = simulate(problem, student, random);
      return work && withExtras(work);
    },
  };
}
