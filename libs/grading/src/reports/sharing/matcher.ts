import {
  type Answer,
  type Grade,
  InputError,
  type MarkingOptions,
  type Task,
  gradeAnswer,
} from '#engine';
import { readAnswerFile } from '#intake';
import { parseStoredJson } from '#platform';
import { openProblem } from '#problems';
import { AnswerIndex, type AnswerText, featuresOf, toAnswerText } from './answer-index.js';
import { matchStrengthInBits } from './match-strength.js';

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
/** How many of the most similar variants an answer is graded against. */
const MAX_CANDIDATES = 4;
/** An answer that fits this many variants equally well is too general to trace to any of them. */
const TOO_MANY_FITS = 3;
/**
 * Trying an answer against n variants finds a match of about log2(n) bits by chance alone. A match
 * is flagged only if it is this many bits stronger than that.
 */
const MARGIN_BITS = 12;

export interface StoredProblem {
  problem: string;
  fingerprint: string;
}

export interface MarkedAnswer {
  task: Task;
  answer: Answer;
  grade: Grade;
}

/**
 * Detects shared answers to one problem of a set. Each student has different numbers, so a copied
 * answer scores badly on their own variant and well on the classmate's.
 */
export class Matcher<Variant extends StoredProblem> {
  private readonly index = new AnswerIndex<Variant>();

  /**
   * Adds a variant to the index. `handedIn` is a good answer by its own student, if there is one.
   * It is indexed too, because it may break ties differently from our solution.
   */
  async add(variant: Variant, solution: AnswerText, handedIn?: Uint8Array): Promise<void> {
    const features = featuresOf(solution);
    const read = handedIn && (await readAgainst(variant, handedIn));
    if (read)
      for (const one of featuresOf(toAnswerText(read.answer, read.task.form))) features.add(one);
    this.index.add(variant, features);
  }

  /**
   * Returns the classmate's variant that the answer was worked from, or nothing. There are several
   * only if several students have exactly that problem.
   */
  async match(own: Variant, body: Uint8Array): Promise<Variant[]> {
    const read = await readAgainst(own, body);
    if (!read) return [];
    const { task, answer } = read;
    const closer = this.index
      .closerThan(own, featuresOf(toAnswerText(answer, task.form)))
      .filter(({ fingerprint }) => fingerprint !== own.fingerprint);
    if (closer.length === 0) return [];

    const ownGrade = gradeAnswer(task, answer, FIT_MARKING);
    const fits: { variant: Variant; grade: Grade }[] = [];
    for (const variant of firstDistinct(closer)) {
      const grade = (await markAgainst(variant, body, FIT_MARKING))?.grade;
      if (grade && grade.score >= Math.max(MIN_FIT_SCORE, ownGrade.score + MIN_SCORE_GAP)) {
        fits.push({ variant, grade });
      }
    }
    const [best] = fits.sort((a, b) => b.grade.score - a.grade.score);
    if (!best || fits[TOO_MANY_FITS - 1]?.grade.score === best.grade.score) return [];

    const bits = matchStrengthInBits(
      {
        answer,
        form: task.form,
        own: { owner: own, grade: ownGrade },
        other: { owner: best.variant, grade: best.grade },
      },
      this.index,
    );
    if (bits < Math.log2(this.index.size) + MARGIN_BITS) return [];
    return closer.filter(({ problem }) => problem === best.variant.problem);
  }
}

function firstDistinct<Variant extends StoredProblem>(variants: readonly Variant[]): Variant[] {
  const chosen: Variant[] = [];
  for (const variant of variants) {
    if (chosen.length === MAX_CANDIDATES) break;
    if (!chosen.some(({ problem }) => problem === variant.problem)) chosen.push(variant);
  }
  return chosen;
}

/** Undefined if the answer cannot be read as one to this variant. */
export async function markAgainst(
  variant: StoredProblem,
  body: Uint8Array,
  markingOptions: MarkingOptions,
): Promise<MarkedAnswer | undefined> {
  const read = await readAgainst(variant, body);
  return read && { ...read, grade: gradeAnswer(read.task, read.answer, markingOptions) };
}

async function readAgainst(
  { problem }: StoredProblem,
  body: Uint8Array,
): Promise<Omit<MarkedAnswer, 'grade'> | undefined> {
  try {
    const task = openProblem(parseStoredJson(problem));
    return { task, answer: await readAnswerFile(task, body) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
