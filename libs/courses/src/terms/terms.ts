import { DateTime } from 'luxon';
import * as z from 'zod';
import { type Extension, type ProblemSet, RequestError, parseStoredJson } from '#platform';
import { type LateStep, isOpenEnded } from './late-credit.js';

export const feedbackSchema = z
  .enum(['none', 'score', 'first-wrong-row', 'every-row'])
  .describe('How much of a grade its student is shown. `none` lasts until the set closes');
export type Feedback = z.output<typeof feedbackSchema>;

/** The settings of a set from which each student's terms are worked out. */
export type Policy = Pick<
  ProblemSet,
  | 'isPractice'
  | 'isPaperOnly'
  | 'isReleased'
  | 'opensAt'
  | 'dueAt'
  | 'closesAt'
  | 'solutionsAt'
  | 'lateCredit'
  | 'maxAttempts'
  | 'newNumbersAfter'
  | 'feedback'
>;
export type ExtensionTerms = Pick<Extension, 'dueAt' | 'closesAt' | 'extraAttempts'>;
/** One student's dates in the LMS. Unlike an extension, they may be earlier than the set's. */
export type LmsDates = Pick<Extension, 'lmsDueAt' | 'lmsClosesAt'>;

/** Whether staff have granted anything, as a stored row may hold only the LMS's dates. */
export function isGranted({ dueAt, closesAt, extraAttempts }: ExtensionTerms): boolean {
  return dueAt !== null || closesAt !== null || extraAttempts > 0;
}

/**
 * One student's deadlines and limits: the set's policy, with their dates from the LMS and then
 * their extension applied. A null `opensAt` means that the set is open at once, and any other null time means never.
 */
export interface Terms {
  isPractice: boolean;
  isPaperOnly: boolean;
  /** It is paper-only, and staff have not released its marks yet. */
  awaitsRelease: boolean;
  isExtended: boolean;
  opensAt: Date | null;
  dueAt: Date | null;
  closesAt: Date | null;
  solutionsAt: Date | null;
  lateSteps: { until: Date | null; credit: number }[];
  maxAttempts: number | null;
  newNumbersAfter: number | null;
  feedback: Feedback;
}

export const phaseSchema = z.enum(['not-open', 'open', 'late', 'closed']);
export type Phase = z.output<typeof phaseSchema>;

export function termsOf(
  set: Policy,
  zone: string,
  extension?: (ExtensionTerms & Partial<LmsDates>) | null,
): Terms {
  // A paper-only set has no deadline for an extension or the LMS to move.
  if (set.isPaperOnly && extension) return termsOf(set, zone);
  const policy = withLmsDates(set, extension ?? {});
  const dueAt = extendTo(policy.dueAt, extension?.dueAt);
  const lateSteps = dueAt ? lateStepsAfter(dueAt, parseStoredJson(policy.lateCredit), zone) : [];
  const lastStep = lateSteps.at(-1);
  // Nobody may answer after seeing the solution, so a set with no other end closes when its
  // solutions are released.
  const end = policy.closesAt ?? (lastStep ? lastStep.until : dueAt) ?? policy.solutionsAt;
  const closesAt = policy.isPaperOnly ? null : extendTo(end, extension?.dueAt, extension?.closesAt);
  return {
    isPractice: policy.isPractice,
    isPaperOnly: policy.isPaperOnly,
    awaitsRelease: policy.isPaperOnly && !policy.isReleased,
    isExtended: extension ? isGranted(extension) : false,
    opensAt: policy.opensAt,
    dueAt,
    closesAt,
    lateSteps,
    solutionsAt: extendTo(policy.solutionsAt, closesAt),
    maxAttempts: policy.maxAttempts && policy.maxAttempts + (extension?.extraAttempts ?? 0),
    newNumbersAfter: policy.newNumbersAfter,
    feedback: feedbackSchema.parse(policy.feedback),
  };
}

/** Where the LMS gives only one of the two dates, the set's other one yields to it if they cross. */
function withLmsDates(policy: Policy, { lmsDueAt, lmsClosesAt }: Partial<LmsDates>): Policy {
  if (!lmsDueAt && !lmsClosesAt) return policy;
  const closesAt = lmsClosesAt ?? extendTo(policy.closesAt, lmsDueAt);
  const dueAt = lmsDueAt ?? policy.dueAt;
  return { ...policy, closesAt, dueAt: dueAt && closesAt && closesAt < dueAt ? closesAt : dueAt };
}

/** Moves `end` to the latest of the given times. A null `end` means never, and stays null. */
function extendTo(end: Date | null, ...others: (Date | null | undefined)[]): Date | null {
  return end && others.reduce<Date>((last, other) => (other && other > last ? other : last), end);
}

/**
 * Works out when each step of late credit ends. Days are calendar days in the course's zone, so a
 * day lasts 23 or 25 hours when the clocks change.
 */
function lateStepsAfter(dueAt: Date, steps: LateStep[], zone: string): Terms['lateSteps'] {
  return steps.map((step) => {
    const { days = 0, hours = 0, credit } = step;
    if (isOpenEnded(step)) return { until: null, credit };
    const until = DateTime.fromJSDate(dueAt, { zone }).plus({ days }).plus({ hours });
    return { until: until.toJSDate(), credit };
  });
}

/** An answer that arrives exactly at a deadline is still in time. */
export function phaseAt({ opensAt, dueAt, closesAt, isPaperOnly }: Terms, time: Date): Phase {
  if (isPaperOnly) return 'closed';
  if (opensAt && time < opensAt) return 'not-open';
  if (closesAt && time > closesAt) return 'closed';
  return dueAt && time > dueAt ? 'late' : 'open';
}

/**
 * The share of its score that an answer earns if it arrives at `time`. If the set has no steps of
 * late credit, a late answer earns full credit.
 */
export function creditAt({ dueAt, lateSteps }: Terms, time: Date): number {
  if (!dueAt || time <= dueAt || lateSteps.length === 0) return 1;
  return lateSteps.find(({ until }) => !until || time <= until)?.credit ?? 0;
}

export function areSolutionsReleased(terms: Terms, time: Date): boolean {
  const { isPractice, awaitsRelease, solutionsAt } = terms;
  return isPractice || (!awaitsRelease && solutionsAt !== null && time > solutionsAt);
}

/** What the student may see of their grades at that time. */
export function feedbackAt(terms: Terms, time: Date): Feedback {
  if (terms.awaitsRelease) return 'none';
  if (areSolutionsReleased(terms, time)) return 'every-row';
  const isHiddenNoLonger = terms.feedback === 'none' && phaseAt(terms, time) === 'closed';
  return isHiddenNoLonger ? 'every-row' : terms.feedback;
}

export function notOpenYet(opensAt: Date): RequestError {
  return new RequestError(
    'conflict',
    'not-open',
    `This problem set opens at ${opensAt.toISOString()}.`,
  );
}
