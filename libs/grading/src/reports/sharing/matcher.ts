import { type Answer, type Grade, InputError, type Task, gradeAnswer } from '#engine';
import { readAnswerFile } from '#intake';
import { readDocument } from '#platform';
import { openProblem } from '#problems';
import { AnswerIndex, type Written, featuresOf, written } from './answer-index.js';
import { surpriseOf } from './surprise.js';

/** An answer fits a variant on which it scores this much, with full credit for carried work. */
export const FITS = 0.6;
/** And it must score this much less on the student's own. */
export const LEAST_GAP = 0.15;
const CANDIDATES = 4;
/** An answer that suits this many variants equally is nobody's. */
const TOO_MANY_FITS = 3;
/** Bits to spare, beyond what trying an answer against every variant would turn up by chance. */
const MARGIN_BITS = 12;

export interface Posed {
  problem: string;
  fingerprint: string;
}

export interface Marked {
  task: Task;
  answer: Answer;
  grade: Grade;
}

/** Finds, for answers to one problem of a set, the other variant that each was worked from. */
export class Matcher<Variant extends Posed> {
  private readonly index = new AnswerIndex<Variant>();

  /** `handedIn` is its student's own good answer, which may break ties otherwise than ours. */
  async add(variant: Variant, solution: Written, handedIn?: Uint8Array): Promise<void> {
    const features = featuresOf(solution);
    const read = handedIn && (await readAgainst(variant, handedIn));
    if (read) for (const one of featuresOf(written(read.answer, read.task.form))) features.add(one);
    this.index.add(variant, features);
  }

  /** The variants that the answer fits, if it does not fit its own. Several only if they are equal. */
  async match(own: Variant, body: Uint8Array): Promise<Variant[]> {
    const read = await readAgainst(own, body);
    if (!read) return [];
    const { task, answer } = read;
    const closer = this.index
      .closerThan(own, featuresOf(written(answer, task.form)))
      .filter(({ fingerprint }) => fingerprint !== own.fingerprint);
    if (closer.length === 0) return [];

    const ownGrade = gradeAnswer(task, answer);
    const fits: { variant: Variant; grade: Grade }[] = [];
    for (const variant of firstDistinct(closer)) {
      const grade = (await markAgainst(variant, body))?.grade;
      if (grade && grade.score >= Math.max(FITS, ownGrade.score + LEAST_GAP)) {
        fits.push({ variant, grade });
      }
    }
    const [best] = fits.sort((a, b) => b.grade.score - a.grade.score);
    if (!best || fits[TOO_MANY_FITS - 1]?.grade.score === best.grade.score) return [];

    const bits = surpriseOf(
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

function firstDistinct<Variant extends Posed>(variants: readonly Variant[]): Variant[] {
  const chosen: Variant[] = [];
  for (const variant of variants) {
    if (chosen.length === CANDIDATES) break;
    if (!chosen.some(({ problem }) => problem === variant.problem)) chosen.push(variant);
  }
  return chosen;
}

/** Undefined if the answer cannot be read as one to this variant. */
export async function markAgainst(
  variant: Posed,
  body: Uint8Array,
  carriedCredit?: number,
): Promise<Marked | undefined> {
  const read = await readAgainst(variant, body);
  return read && { ...read, grade: gradeAnswer(read.task, read.answer, { carriedCredit }) };
}

async function readAgainst(
  { problem }: Posed,
  body: Uint8Array,
): Promise<Omit<Marked, 'grade'> | undefined> {
  try {
    const task = openProblem(readDocument(problem));
    return { task, answer: await readAnswerFile(task, body) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
