import { BLANK, CARRIED, type CellMark, CORRECT, wrong } from '#engine';
import { type MarkedCode, markCode } from './mark-code.js';
import type { SolvedProblem, Words } from './problem.js';
import { wordsOfTree } from './written-tree.js';

/**
 * A tree is marked as the code that it stands for, which is returned so that other fields can follow
 * from it. It carries from a table of codewords of the same lengths.
 */
export function markTree(
  problem: SolvedProblem,
  text: string | undefined,
  table: Words,
): { mark: CellMark; code?: MarkedCode } {
  if (text === undefined) return { mark: BLANK };
  const words = wordsOfTree(problem, text);
  if (!Array.isArray(words)) return { mark: wrong(words.code, words.message()) };
  const code = markCode(problem, words);
  const row = code.marks.findIndex(({ verdict }) => verdict === 'wrong');
  const first = code.marks[row];
  if (!first) return { mark: CORRECT, code };
  const isOfRule = first.code === 'other-labels' || first.code === 'other-tie-break';
  const isAsTable = words.every((word, symbol) =>
    isOfRule ? word === table[symbol] : word.length === table[symbol]?.length,
  );
  const message = `Your tree gives ${problem.symbols[row]} the codeword ${words[row]}. ${first.message}`;
  return { mark: isAsTable ? CARRIED : { ...first, message }, code };
}
