import { counted, listed, quote } from '#engine';
import { badFile } from '../files/bad-file.js';
import { wordKey } from '../roster/cells.js';

export interface ScoredProblem {
  position: number;
  points: number;
}

export interface ScoreColumn extends ScoredProblem {
  /** From 0. */
  index: number;
  heading: string;
}

const PROBLEM_WORD =
  'problem|prob|question|exercise|ex|task|aufgabe|exercice|ejercicio|opgave|p|q|no|nr|#';
/** Matches "Problem 2", "Q2", "2", "2: Huffman codes" and "Exam, problem 2", but not "2a" or "2.1". */
const PROBLEM_HEADING = new RegExp(
  String.raw`^(?:.*, (?=problem )|)(?:(?:${PROBLEM_WORD})[ ._#-]*(\d{1,3})(?![\p{L}\d]|[.,]\d)|(\d{1,3})(?:\.?$|[.:)] | ?\())`,
  'iu',
);
/** Matches "(out of 10)", "(10 pts)", "[max 7,5]" and "/10" at the end of a heading. */
const MAXIMUM =
  /(?:(?:out of|max\.?|\/) ?(\d+(?:[.,]\d+)?)(?: ?(?:points?|pts?|marks?))?|(\d+(?:[.,]\d+)?) ?(?:points?|pts?|marks?)|[([](\d+(?:[.,]\d+)?)(?=[)\]]))[)\]]?$/i;
const TOTAL_HEADINGS = ['points', 'score', 'mark', 'marks', 'grade', 'total', 'punkte'];

/** The heading that a template gives a problem's column. */
export function scoreHeading({ position, points }: ScoredProblem): string {
  return `Problem ${position} (out of ${points})`;
}

/** Finds each problem's column. It refuses a header that would put points in a wrong place or scale. */
export function scoreColumnsOf(
  headings: readonly string[],
  problems: readonly ScoredProblem[],
): ScoreColumn[] {
  const flat = headings.map((heading) => heading.replace(/\s+/g, ' '));
  let positions = flat.map(positionIn);
  if (problems.length === 1 && positions.every((position) => position === undefined)) {
    positions = flat.map((heading) => (isTotal(heading) ? problems[0]?.position : undefined));
  }
  const columns = new Map<number, ScoreColumn>();
  flat.forEach((heading, index) => {
    const position = positions[index];
    if (position === undefined) return;
    const problem = problems.find((one) => one.position === position);
    if (!problem) {
      throw badFile(
        'no-such-problem',
        `The file has a column ${quote(heading)}, but the set has ${counted(problems.length, 'problem')}.`,
      );
    }
    const other = columns.get(position);
    if (other) {
      throw badFile(
        'two-columns',
        `The columns ${quote(other.heading)} and ${quote(heading)} are both for problem ${position}. Keep one.`,
      );
    }
    checkScale(heading, problem);
    columns.set(position, { ...problem, index, heading });
  });
  if (columns.size > 0) return [...columns.values()];
  throw badFile(
    'no-score-columns',
    `The file needs a column for each problem, headed "Problem 1", "Problem 2" and so on, as in the template. Its headings are ${listed(flat.filter(Boolean).slice(0, 20).map(quote))}.`,
  );
}

function positionIn(heading: string): number | undefined {
  const [, named, bare] = PROBLEM_HEADING.exec(heading) ?? [];
  const digits = named ?? bare;
  return digits === undefined ? undefined : Number(digits);
}

function isTotal(heading: string): boolean {
  return TOTAL_HEADINGS.includes(wordKey(heading.replace(MAXIMUM, '')));
}

function checkScale(heading: string, { position, points }: ScoredProblem): void {
  const [, ...numbers] = MAXIMUM.exec(heading) ?? [];
  const stated = numbers.find(Boolean) ?? (/%|percent/i.test(heading) ? '100' : undefined);
  if (stated === undefined || Number(stated.replace(',', '.')) === points) return;
  throw badFile(
    'other-maximum',
    `The column ${quote(heading)} is out of ${stated}, but problem ${position} is worth ${counted(points, 'point')}. Change one of the two.`,
  );
}
