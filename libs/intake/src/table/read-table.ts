import {
  type Answer,
  answerFingerprint,
  quote,
  type ReadingRules,
  unreadable,
  UnreadableAnswer,
  writeCells,
} from '#engine';
import { DoubtfulColumns, type FileAnswer, type ReadingOptions } from '../reading-report.js';
import { answerOf, type Interpretation } from './answer-of.js';
import { MAX_MATCHED_COLUMNS } from './header.js';
import { layoutsOf } from './layouts.js';
import { Outline } from './outline.js';
import { cellPenalty, rowPenalty, SAMPLE_ROWS } from './penalty.js';
import { SPACED_NUMBER, type SplitMode } from './plain-cells.js';
import { gatherRows, splitRows } from './rows.js';
import { beginsWithStart } from './start-row.js';
import { type Grid, shortText } from './table.js';
import { Vocabulary } from './vocabulary.js';

/** Penalties are sums of floats, so two that differ by less than this count as equal. */
const TOLERANCE = 0.01;
const MAX_ALTERNATIVES = 4;
const SPLIT_PENALTIES: Record<SplitMode, number> = { gaps: 0, words: 0.3, numbers: 0.45 };

/**
 * Reads a table that a student laid out by hand. If it can be interpreted in several ways, the one
 * that best fits the shape of the problem is used. If two fit equally well and give different
 * answers, the file is sent back with both, so that the student can make it clear.
 */
export function readTable(
  task: ReadingRules,
  gridsOf: (vocabulary: Vocabulary) => Iterable<Grid>,
  options: ReadingOptions = {},
): FileAnswer {
  const vocabulary = new Vocabulary(task.form);
  const interpretations = likeliest(gridsOf(vocabulary), vocabulary, options);
  const outline = interpretations[0]?.outline;
  const found = outline?.header?.fileColumns;
  const fileColumns = found && found.length < MAX_MATCHED_COLUMNS ? found : undefined;
  try {
    const answer = onlyAnswer(task, interpretations);
    return answer.passedOver && fileColumns ? { ...answer, fileColumns } : answer;
  } catch (error) {
    if (!(error instanceof UnreadableAnswer)) throw error;
    const isOfColumns = error.issues.some(({ code }) =>
      /ambiguous-table|too-many-cells/.test(code),
    );
    const bare = isOfColumns && !found ? outline?.blankHeader()?.fileColumns : undefined;
    const columns = fileColumns ?? bare?.map((one) => ({ ...one, doubtful: !options.columns }));
    throw columns ? new DoubtfulColumns(error.issues, columns) : error;
  }
}

function likeliest(
  grids: Iterable<Grid>,
  vocabulary: Vocabulary,
  options: ReadingOptions,
): Interpretation[] {
  let best: Interpretation[] = [];
  let least = Infinity;
  for (const grid of grids) {
    const outline = new Outline(grid, vocabulary, options);
    const { tableLines, isSeparatorConfirmed } = outline;
    const interpretations = interpretationsOf(outline);
    const splitsMost =
      2 * tableLines.filter(({ line }) => line.cells.length > 1).length >= tableLines.length;
    const isRightGrid = isSeparatorConfirmed && splitsMost && !vocabulary.symbols.has('"');
    if (isRightGrid && interpretations.length === 1) return interpretations;
    if (isRightGrid) [best, least] = [[], Infinity];
    for (const interpretation of interpretations) {
      const penalty = penaltyOf(interpretation);
      if (penalty < least - TOLERANCE) [best, least] = [[], penalty];
      if (penalty < least + TOLERANCE) best.push(interpretation);
    }
    if (isRightGrid || least === 0) break;
  }
  return best;
}

function interpretationsOf(outline: Outline): Interpretation[] {
  const { rows: gathered, footers } = gatherRows(outline);
  const modes: SplitMode[] = outline.separator ? ['gaps'] : ['gaps', 'words'];
  const texts = outline.separator
    ? []
    : gathered.slice(0, 200).map(({ line }) => shortText(line.cells, '', 400));
  if (texts.some((text) => text.search(SPACED_NUMBER) >= 0)) modes.push('numbers');
  return modes.flatMap((mode) => {
    const rows = splitRows(gathered, mode, outline);
    if (beginsWithStart(rows, outline, mode !== 'gaps')) rows.shift();
    return layoutsOf(rows, outline, mode !== 'gaps').map((layout) => {
      layout.penalty += SPLIT_PENALTIES[mode];
      return { outline, rows, footers, layout };
    });
  });
}

function penaltyOf({ outline: { fields, titles }, rows, layout }: Interpretation): number {
  let penalty = layout.penalty + 2 * fields.issues.length + titles.length;
  for (const [slot, { text }] of fields.values) penalty += cellPenalty(text, slot);
  rows.forEach((row, index) => {
    if (index >= SAMPLE_ROWS && index < rows.length - SAMPLE_ROWS) return;
    penalty += rowPenalty(layout.place(row, index), layout.columns, index, fields.form.start);
  });
  return penalty;
}

function onlyAnswer(task: ReadingRules, [first, ...alternatives]: Interpretation[]): FileAnswer {
  const answer = first && answerOf(task, first);
  for (const alternative of alternatives.slice(0, MAX_ALTERNATIVES)) {
    let other;
    try {
      other = answerOf(task, alternative);
    } catch (error) {
      // An alternative that cannot be read does not make the file ambiguous.
      if (!(error instanceof UnreadableAnswer)) throw error;
    }
    if (answer && other && answerFingerprint(other) !== answerFingerprint(answer))
      throw ambiguity(answer, other);
  }
  const asked = task.form.columns.filter((slot) => !slot.given);
  const hasCell = answer?.rows.some(({ cells }) =>
    asked.some(({ key }) => cells[key] !== undefined),
  );
  if (answer && (hasCell || Object.keys(answer.fields).length > 0)) return answer;
  throw unreadable('empty', 'The file has no answer in it: no row or field is filled in.');
}

function ambiguity(...answers: [Answer, Answer]): UnreadableAnswer {
  const [ours = [], theirs = []] = answers.map(({ rows, fields }) =>
    [...rows.map((row) => row.cells), fields].map((cells) => {
      const entries = Object.entries(writeCells(cells)).sort();
      return entries.map(([key, text]) => `${key} ${quote(text)}`).join(', ');
    }),
  );
  const index = ours.findIndex((text, row) => text !== theirs[row]);
  const [one, other] = [ours, theirs].map((texts) => texts[Math.max(index, 0)] || 'nothing');
  const message = `This could be ${one}, or it could be ${other}. Add a header line, and put | between the columns.`;
  return unreadable('ambiguous-table', message, {
    row: answers[0].rows[Math.max(index, 0)]?.number,
  });
}
