import {
  type Answer,
  answerFingerprint,
  at,
  quote,
  type ReadingRules,
  unreadable,
  UnreadableAnswer,
  writeCells,
} from '#engine';
import { DoubtfulColumns, type FileAnswer, type ReadingOptions } from '../reading-report.js';
import { answerOf } from './answer-of.js';
import type { Grid } from './grids.js';
import { MAX_MATCHED_COLUMNS } from './header.js';
import { type Interpretation, interpretationsOf } from './interpretations.js';
import { Outline } from './outline.js';
import { vocabularyOf } from './vocabulary.js';

/** Penalties are sums of floats, so two that differ by less than this count as equal. */
const PENALTY_TOLERANCE = 0.01;
const MAX_ALTERNATIVES = 4;

/**
 * Reads a table that a student laid out by hand. If it can be interpreted in several ways, the one
 * that best fits the shape of the problem is used. If two fit equally well and give different
 * answers, the file is sent back with both, so that the student can make it clear.
 */
export function readTable(
  task: ReadingRules,
  grids: Iterable<Grid>,
  options: ReadingOptions = {},
): FileAnswer {
  const interpretations = likeliestInterpretations(task, grids, options);
  const outline = interpretations[0]?.outline;
  const found = outline?.header?.fileColumns;
  const fileColumns = found && found.length < MAX_MATCHED_COLUMNS ? found : undefined;
  try {
    const answer = onlyAnswer(task, interpretations);
    return answer.passedOver && fileColumns ? { ...answer, fileColumns } : answer;
  } catch (error) {
    if (!(error instanceof UnreadableAnswer)) throw error;
    const isAboutColumns = error.issues.some(({ code }) =>
      /^(?:ambiguous-table|too-many-cells)$/.test(code),
    );
    const bare =
      isAboutColumns && !outline?.header ? outline?.blankHeader()?.fileColumns : undefined;
    const columns =
      fileColumns ?? bare?.map((column) => ({ ...column, doubtful: !options.columns }));
    throw columns ? new DoubtfulColumns(error.issues, columns) : error;
  }
}

function onlyAnswer(
  task: ReadingRules,
  [likeliest, ...alternatives]: Interpretation[],
): FileAnswer {
  const answer = likeliest && answerOf(task, likeliest);
  for (const alternative of alternatives.slice(0, MAX_ALTERNATIVES)) {
    const other = answerOrNothing(task, alternative);
    if (answer && other && answerFingerprint(other) !== answerFingerprint(answer)) {
      throw ambiguity(answer, other);
    }
  }
  if (!answer || isEmpty(answer, task)) {
    throw unreadable('empty', 'The file has no answer in it: no row or field is filled in.');
  }
  return answer;
}

function likeliestInterpretations(
  task: ReadingRules,
  grids: Iterable<Grid>,
  options: ReadingOptions,
): Interpretation[] {
  const vocabulary = vocabularyOf(task.form);
  let best: Interpretation[] = [];
  let least = Infinity;
  for (const grid of grids) {
    const outline = new Outline(grid, vocabulary, options);
    const interpretations = interpretationsOf(outline);
    const isRightGrid =
      outline.isSeparatorConfirmed && splitsMostRows(outline) && !vocabulary.isSymbol('"');
    if (isRightGrid && interpretations.length === 1) return interpretations;
    if (isRightGrid) [best, least] = [[], Infinity];
    for (const interpretation of interpretations) {
      const penalty = interpretation.penalty();
      if (penalty < least - PENALTY_TOLERANCE) [best, least] = [[], penalty];
      if (penalty < least + PENALTY_TOLERANCE) best.push(interpretation);
    }
    if (isRightGrid || least === 0) break;
  }
  return best;
}

function splitsMostRows({ tableLines }: Outline): boolean {
  return 2 * tableLines.filter(({ line }) => line.cells.length > 1).length >= tableLines.length;
}

/** An alternative that cannot be read is dropped, so that it does not make the file ambiguous. */
function answerOrNothing(task: ReadingRules, interpretation: Interpretation): Answer | undefined {
  try {
    return answerOf(task, interpretation);
  } catch (error) {
    if (error instanceof UnreadableAnswer) return undefined;
    throw error;
  }
}

function isEmpty({ rows, fields }: Answer, { form }: ReadingRules): boolean {
  const asked = form.columns.filter((slot) => !slot.given);
  const hasCell = rows.some(({ cells }) => asked.some(({ key }) => cells[key] !== undefined));
  return !hasCell && Object.keys(fields).length === 0;
}

function ambiguity(...answers: [Answer, Answer]): UnreadableAnswer {
  const [ours = [], theirs = []] = answers.map(({ rows, fields }) =>
    [...rows.map((row) => row.cells), fields].map((cells) =>
      Object.entries(writeCells(cells))
        .sort()
        .map(([key, text]) => `${key} ${quote(text)}`)
        .join(', '),
    ),
  );
  const index = Math.max(
    ours.findIndex((text, row) => text !== theirs[row]),
    0,
  );
  return unreadable(
    'ambiguous-table',
    `This could be ${at(ours, index) || 'nothing'}, or it could be ${theirs[index] || 'nothing'}. ` +
      'Add a header line, and put | between the columns.',
    { row: answers[0].rows[index]?.number },
  );
}
