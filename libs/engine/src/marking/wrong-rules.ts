import type { Answer } from '../answer.js';
import type { Codes } from './codes.js';
import { countMistakes } from './count-mistakes.js';
import { asAnswer, type Marker, type WrongRule } from './marker.js';
import { type CellMark, type Marks, mapCells } from './marks.js';

/** One mistake may be a lapse that happens to look like a rule. Two are a pattern. */
export const MISTAKES_OF_A_RULE = 2;

/** Marks an answer, and names the wrong rule that explains the whole of it, if there is one. */
export function markWithRules<Row, Fields>(
  marker: Marker<Row, Fields>,
  answer: Answer<Row, Fields>,
  codes: Codes,
): Marks {
  const marks = marker.mark(answer);
  const { decisions, wrongDecisions, mistakes } = countMistakes(marks, codes);
  if (wrongDecisions === 0 && mistakes < (marker.isResultOnly ? 1 : MISTAKES_OF_A_RULE))
    return marks;
  // A rule that gives a right answer to this problem is not the cause of the student's mistakes.
  const goesWrong = (rule: WrongRule<Row, Fields>): boolean => {
    const work = asAnswer(rule.work());
    return (
      marker.hasSeveralMistakes?.(work, 1) || countMistakes(marker.mark(work), codes).mistakes > 0
    );
  };
  // One miswritten number may be the rule's by chance. The rest of its row tells the two apart.
  const inEveryCell = mistakes < MISTAKES_OF_A_RULE;
  const rules = marker
    .wrongRules()
    .filter((rule) => rule.explains(answer, inEveryCell) && (rule.mayBeLucky ?? goesWrong(rule)));
  const [rule] = rules;
  if (!rule) return marks;

  // In a table with one or two rows, a rule has no chance to go wrong more often.
  const isEvident =
    mistakes >= MISTAKES_OF_A_RULE ||
    2 * wrongDecisions >= Math.max(decisions, marks.rows.filter((row) => !row.optional).length) ||
    rules.some(({ showsOnce }) => showsOnce);
  const renamed = (cell: CellMark): CellMark =>
    rule.replaces?.includes(cell.code ?? '') ? { ...cell, code: rule.code } : cell;
  return {
    ...mapCells(marks, renamed),
    notes: [describe(rules, isEvident), ...(marks.notes ?? [])],
    wrongRule: isEvident ? rule.code : undefined,
  };
}

/** It says what the answer looks like, which is certain, and not what the student thought. */
function describe<Row, Fields>(rules: WrongRule<Row, Fields>[], isEvident: boolean): string {
  const descriptions = rules.map((rule) => rule.description).join(', or if you ');
  const hints = [...new Set(rules.map((rule) => rule.hint))].join(' ');
  return isEvident
    ? `Your answer is what you get if you ${descriptions}. ${hints}`
    : `This may be a single mistake, but it is also what you get if you ${descriptions}. ${hints}`;
}
