import {
  type Answer,
  type CellMarks,
  type Grade,
  InputError,
  type MarkingOptions,
  type Reference,
  type Task,
  type Verdict,
  gradeAnswer,
} from '#engine';
import { isSmallAnswer, readAnswerFile, readJson } from '#intake';
import type { FreeInput, Work } from '#platform';
import { openProblem } from '#problems';
import { type AnswerText, type Features, MAX_ROWS, featuresOf, toAnswerText } from './features.js';
import type { Comparison, Marks } from './match-strength.js';
import type { Side } from './sharing.schemas.js';

/**
 * How well an answer fits a variant is its share of right cells, however the set is marked. Marking
 * by decisions would hide a copy of an answer that has a wrong decision in it.
 */
export const FIT_MARKING: MarkingOptions = { marking: 'cells', carriedCredit: 1 };
/** An answer fits a classmate's variant if it scores at least this there. */
export const MIN_FIT_SCORE = 0.6;
/**
 * To be flagged, the answer must also score at least this much less on the student's own variant.
 */
export const MIN_SCORE_GAP = 0.15;
/** An answer that fits this many variants equally well is too general to trace to any of them. */
const TOO_MANY_FITS = 3;
/** A flag quotes an answer's rows up to about this many characters, so that the list stays small. */
const MAX_QUOTED_CHARACTERS = 65_536;
const SMALL_REFERENCE = 65_536;
/** This many small sources are read in about a millisecond. */
const FEW_SOURCES = 12;

interface AnswerTo {
  problem: string;
  body: Uint8Array;
}

interface ReadAnswer {
  task: Task;
  answer: Answer;
}

/** A variant's stored reference, or an answer to it. */
export type Source = { reference: Uint8Array } | AnswerTo;

export function isSmallSource(source: Source): boolean {
  return 'reference' in source ? source.reference.length <= SMALL_REFERENCE : isSmallAnswer(source);
}

/** There are none if an answer cannot be read. */
export const FEATURES: Work<Source, Features> = {
  module: import.meta.url,
  run: featuresOfSource,
  isSmall: isSmallSource,
};

export async function featuresOfSource(source: Source, freeInput?: FreeInput): Promise<Features> {
  if ('reference' in source)
    return featuresOf(readJson<Reference>(source.reference).solution.answer);
  const read = await readAgainst(source.problem, source.body, freeInput);
  return read ? featuresOf(firstRowsOf(read)) : new Int32Array();
}

/** The same for small sources. Where one fails, its place is left undefined. */
export const FEATURES_OF_MANY: Work<Source[], (Features | undefined)[]> = {
  module: import.meta.url,
  run: featuresOfMany,
  isSmall: ({ length }) => length <= FEW_SOURCES,
};

export async function featuresOfMany(sources: Source[]): Promise<(Features | undefined)[]> {
  const found: (Features | undefined)[] = [];
  for (const source of sources) found.push(await featuresOfSource(source).catch(() => undefined));
  return found;
}

type Candidates = AnswerTo & { candidates: string[] };
type Fit = Comparison & { candidate: number };

/** Finds the one of these other problems that the answer fits much better than its own, if any. */
export const BEST_FIT: Work<Candidates, Fit | undefined> = {
  module: import.meta.url,
  run: bestFit,
  isSmall: isSmallAnswer,
};

export async function bestFit({ problem, body, candidates }: Candidates): Promise<Fit | undefined> {
  const own = await markAgainst(problem, body, FIT_MARKING);
  if (!own || own.grade.score + MIN_SCORE_GAP > 1) return undefined;
  const fits: { candidate: number; grade: Grade }[] = [];
  for (const [candidate, other] of candidates.entries()) {
    const grade = (await markAgainst(other, body, FIT_MARKING))?.grade;
    if (grade && grade.score >= Math.max(MIN_FIT_SCORE, own.grade.score + MIN_SCORE_GAP)) {
      fits.push({ candidate, grade });
    }
  }
  const [best] = fits.sort((a, b) => b.grade.score - a.grade.score);
  if (!best || fits[TOO_MANY_FITS - 1]?.grade.score === best.grade.score) return undefined;
  const { columns, fields } = own.task.sheet;
  return {
    candidate: best.candidate,
    answer: firstRowsOf(own),
    slots: { columns, fields },
    own: marksOf(own.answer, own.grade, MAX_ROWS),
    other: marksOf(own.answer, best.grade, MAX_ROWS),
  };
}

type Flagged = AnswerTo & { otherProblem: string; markingOptions: MarkingOptions };
export type MarkedSide = Pick<Side, 'problem' | 'score' | 'verdicts'>;

interface MarkedTwice {
  answer: AnswerText;
  moreRows: number;
  own: MarkedSide;
  other: MarkedSide;
}

/** Marks a flagged answer on both variants, as the set is marked. */
export const MARK_ON_BOTH: Work<Flagged, MarkedTwice | undefined> = {
  module: import.meta.url,
  run: markOnBoth,
  isSmall: isSmallAnswer,
};

export async function markOnBoth(flagged: Flagged): Promise<MarkedTwice | undefined> {
  const own = await markAgainst(flagged.problem, flagged.body, flagged.markingOptions);
  const other = await markAgainst(flagged.otherProblem, flagged.body, flagged.markingOptions);
  if (!own || !other) return undefined;
  const { rows, fields } = toAnswerText(own.answer, own.task.form);
  let characters = 0;
  const quoted = rows.filter(
    (row) => (characters += JSON.stringify(row).length) <= MAX_QUOTED_CHARACTERS,
  );
  const sideOf = ({ task, answer, grade }: typeof own): MarkedSide => {
    const marks = marksOf(answer, grade, quoted.length);
    const verdicts = { rows: marks.rows.map(verdictsOf), fields: verdictsOf(marks.fields) };
    return { problem: task.problem, score: grade.score, verdicts };
  };
  return {
    answer: { rows: quoted, fields },
    moreRows: rows.length - quoted.length,
    own: sideOf(own),
    other: sideOf(other),
  };
}

function firstRowsOf({ task, answer }: ReadAnswer): AnswerText {
  return toAnswerText({ ...answer, rows: answer.rows.slice(0, MAX_ROWS) }, task.form);
}

function marksOf(answer: Answer, grade: Grade, rows: number): Marks {
  const byNumber = new Map(grade.rows.map(({ answerRow, cells }) => [answerRow, cells]));
  return {
    rows: answer.rows.slice(0, rows).map(({ number }) => byNumber.get(number) ?? {}),
    fields: grade.fields,
  };
}

function verdictsOf(marks: CellMarks): Record<string, Verdict> {
  return Object.fromEntries(Object.entries(marks).map(([key, { verdict }]) => [key, verdict]));
}

async function markAgainst(
  problem: string,
  body: Uint8Array,
  markingOptions: MarkingOptions,
): Promise<(ReadAnswer & { grade: Grade }) | undefined> {
  const read = await readAgainst(problem, body);
  return read && { ...read, grade: gradeAnswer(read.task, read.answer, markingOptions) };
}

/** Undefined if the answer cannot be read as one to this problem. */
async function readAgainst(
  problem: string,
  body: Uint8Array,
  freeInput?: FreeInput,
): Promise<ReadAnswer | undefined> {
  try {
    const task = openProblem(JSON.parse(problem));
    return {
      task,
      answer: await readAnswerFile(task, body, undefined, freeInput, { isStored: true }),
    };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
