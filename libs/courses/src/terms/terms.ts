import { DateTime } from 'luxon';
import * as z from 'zod';
import { type Extension, type ProblemSet, RequestError, parseStoredJson } from '#platform';
import { type Clock, DRAFT_GRACE_MS, type OwnClock, clockOf, plusMinutes } from './clock.js';
import { type LateStep, isOpenEnded } from './late-credit.js';
import { remembered } from './remembered.js';
import { type Dates, type SectionDates, readSectionDates } from './section-dates.js';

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
  | 'timeLimitMinutes'
  | 'revealWhenTimeIsUp'
  | 'longestExtraMinutes'
  | 'attemptCredit'
  | 'sectionDates'
>;
export type ExtensionTerms = Pick<Extension, 'dueAt' | 'closesAt' | 'extraAttempts'>;
/** One student's dates in the LMS. Unlike an extension, they may be earlier than the set's. */
export type LmsDates = Pick<Extension, 'lmsDueAt' | 'lmsClosesAt'>;

/** A student's row of `extensions`: all that makes their terms differ from the set's. */
export type OwnTerms = ExtensionTerms & Partial<LmsDates & SectionDates & OwnClock>;

/** Whether staff have granted anything, as a stored row may hold only other dates or a clock. */
export function isGranted(own: OwnTerms): boolean {
  const { dueAt, closesAt, extraAttempts, extraMinutes = 0, reopenedUntil = null } = own;
  return (dueAt ?? closesAt ?? reopenedUntil) !== null || extraAttempts > 0 || extraMinutes > 0;
}

/**
 * One student's deadlines and limits: the set's policy, with their section's dates, their dates
 * from the LMS, their extension and their clock applied, in that order.
 *
 * A null `opensAt` means that the set is open at once, and any other null time means never.
 */
export interface Terms {
  isPractice: boolean;
  isPaperOnly: boolean;
  /** It is paper-only, and staff have not released its marks yet. */
  awaitsRelease: boolean;
  isExtended: boolean;
  hasSectionDeadline: boolean;
  opensAt: Date | null;
  dueAt: Date | null;
  /** Later answers are refused. Once a clock has been started, this is when it runs out. */
  closesAt: Date | null;
  /** When the feedback level `none` ends. */
  marksAt: Date | null;
  solutionsAt: Date | null;
  clock: Clock | null;
  /** The credit of the first attempt, the second and so on. The last holds for all later ones. */
  attemptCredit: number[];
  lateSteps: { until: Date | null; credit: number }[];
  maxAttempts: number | null;
  newNumbersAfter: number | null;
  feedback: Feedback;
}

export const phaseSchema = z.enum(['not-open', 'open', 'late', 'closed']);
export type Phase = z.output<typeof phaseSchema>;

export function termsOf(set: Policy, zone: string, own?: OwnTerms | null): Terms {
  // A paper-only set has no deadline for an extension or the LMS to move.
  if (set.isPaperOnly && own) return termsOf(set, zone);
  const ofSection = withDates(set, {
    opensAt: own?.sectionOpensAt,
    dueAt: own?.sectionDueAt,
    closesAt: own?.sectionClosesAt,
  });
  const policy = withDates(ofSection, { dueAt: own?.lmsDueAt, closesAt: own?.lmsClosesAt });
  const { dueAt, lateSteps, closesAt: lastStart } = deadlinesOf(policy, zone, own);
  const clock = clockOf(set.timeLimitMinutes, lastStart, own ?? {});
  const endsAt = clock?.endsAt ?? null;
  const isRevealedAlone = set.revealWhenTimeIsUp && endsAt !== null;
  const end = isRevealedAlone ? endsAt : extendTo(classEndOf(set, zone, lastStart), endsAt);
  // The last draft may still be on its way, and must not be able to use what is revealed.
  const marksAt = end && clock ? new Date(end.getTime() + DRAFT_GRACE_MS) : end;
  return {
    isPractice: policy.isPractice,
    isPaperOnly: policy.isPaperOnly,
    awaitsRelease: policy.isPaperOnly && !policy.isReleased,
    isExtended: own ? isGranted(own) : false,
    hasSectionDeadline: Boolean(own?.sectionDueAt),
    // Moving the opening does not take a set away from a student whose clock is running.
    opensAt: policy.opensAt && earliest(policy.opensAt, clock?.startedAt),
    dueAt,
    closesAt: endsAt ?? lastStart,
    lateSteps,
    marksAt,
    solutionsAt: isRevealedAlone ? marksAt : extendTo(policy.solutionsAt, marksAt),
    clock,
    attemptCredit: parseStoredJson(set.attemptCredit),
    maxAttempts: policy.maxAttempts && policy.maxAttempts + (own?.extraAttempts ?? 0),
    newNumbersAfter: policy.newNumbersAfter,
    feedback: feedbackSchema.parse(policy.feedback),
  };
}

// Calendar days are slow to count, and every student of a large class would count the same ones.
const knownLateSteps = remembered<Terms['lateSteps']>();
const knownSectionsEnd = remembered<Date | null>();

function deadlinesOf(
  policy: Policy,
  zone: string,
  extension?: ExtensionTerms | null,
): Pick<Terms, 'dueAt' | 'lateSteps' | 'closesAt'> {
  const dueAt = extendTo(policy.dueAt, extension?.dueAt);
  const lateSteps = knownLateSteps([dueAt, zone, policy.lateCredit], () =>
    dueAt ? lateStepsAfter(dueAt, parseStoredJson(policy.lateCredit), zone) : [],
  );
  const lastStep = lateSteps.at(-1);
  // Nobody may answer after seeing the solution, so a set with no other end closes when its
  // solutions are released.
  const end = policy.closesAt ?? (lastStep ? lastStep.until : dueAt) ?? policy.solutionsAt;
  const closesAt = policy.isPaperOnly ? null : extendTo(end, extension?.dueAt, extension?.closesAt);
  return { dueAt, lateSteps, closesAt };
}

/**
 * When the set is over for this student, for every section and for those with extra time. Until
 * then, what one student is shown could be passed on to another who is still working.
 */
function classEndOf(set: Policy, zone: string, ownEnd: Date | null): Date | null {
  const end = extendTo(ownEnd, sectionsEndOf(set, zone));
  return end && set.timeLimitMinutes !== null ? plusMinutes(end, set.longestExtraMinutes) : end;
}

/** The last close, if sections have dates of their own. Students in none of them have the set's. */
function sectionsEndOf(set: Policy, zone: string): Date | null {
  const { dueAt, closesAt, solutionsAt, lateCredit, sectionDates } = set;
  if (sectionDates === '[]') return null;
  return knownSectionsEnd([dueAt, closesAt, solutionsAt, zone, lateCredit, sectionDates], () =>
    [set, ...readSectionDates(set).map((dates) => withDates(set, dates))]
      .map((policy) => deadlinesOf(policy, zone).closesAt)
      .reduce((last, end) => extendTo(last, end) ?? end),
  );
}

/** Where only one of the two deadlines is given, the policy's other one yields to it if they cross. */
export function withDates<Given extends Dates>(policy: Given, dates: Partial<Dates>): Given {
  if (!dates.opensAt && !dates.dueAt && !dates.closesAt) return policy;
  const closesAt = dates.closesAt ?? extendTo(policy.closesAt, dates.dueAt);
  const dueAt = dates.dueAt ?? policy.dueAt;
  const opensAt = dates.opensAt ?? policy.opensAt;
  return { ...policy, opensAt, closesAt, dueAt: dueAt && earliest(dueAt, closesAt) };
}

function earliest(time: Date, other: Date | null | undefined): Date {
  return other && other < time ? other : time;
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
export function phaseAt(terms: Terms, time: Date): Phase {
  const { opensAt, closesAt } = terms;
  if (terms.isPaperOnly) return 'closed';
  if (opensAt && time < opensAt) return 'not-open';
  if (closesAt && time > closesAt) return 'closed';
  return isLateAt(terms, time) ? 'late' : 'open';
}

/** All answers to a timed set are as late as its start, so credit never drops while a clock runs. */
export function isLateAt({ dueAt, clock }: Terms, time: Date): boolean {
  return dueAt !== null && (clock?.startedAt ?? time) > dueAt;
}

/**
 * The late credit of an answer that arrives at `time`. If the set has no steps of late credit, a
 * late answer earns full credit.
 */
export function creditAt(terms: Terms, time: Date): number {
  const { lateSteps, clock } = terms;
  if (!isLateAt(terms, time) || lateSteps.length === 0) return 1;
  return lateSteps.find(({ until }) => !until || (clock?.startedAt ?? time) <= until)?.credit ?? 0;
}

export function areSolutionsReleased(terms: Terms, time: Date): boolean {
  const { isPractice, awaitsRelease, solutionsAt } = terms;
  return isPractice || (!awaitsRelease && solutionsAt !== null && time > solutionsAt);
}

/** What the student may see of their grades at that time. */
export function feedbackAt(terms: Terms, time: Date): Feedback {
  if (terms.awaitsRelease) return 'none';
  if (areSolutionsReleased(terms, time)) return 'every-row';
  const { feedback, marksAt, isPaperOnly } = terms;
  const isOver = isPaperOnly || (marksAt !== null && time > marksAt);
  return feedback === 'none' && isOver ? 'every-row' : feedback;
}

/**
 * Why the student may not be shown the set's problems at that time, if they may not. The filter
 * `variantsVisibleTo` is the same rule for a query.
 */
export function whyProblemsAreHidden(terms: Terms, time: Date): RequestError | undefined {
  const { opensAt, clock } = terms;
  if (opensAt && time < opensAt) {
    const message = `This problem set opens at ${opensAt.toISOString()}.`;
    return new RequestError('conflict', 'not-open', message);
  }
  if (clock && !clock.startedAt) {
    const message = 'This set is timed. Its problems are shown once you start the clock.';
    return new RequestError('conflict', 'not-started', message);
  }
  return undefined;
}

export function assertMaySeeProblems(terms: Terms, time: Date): void {
  const refusal = whyProblemsAreHidden(terms, time);
  if (refusal) throw refusal;
}

export function closedAt(closesAt: Date): RequestError {
  const message = `This problem set closed at ${closesAt.toISOString()}.`;
  return new RequestError('conflict', 'closed', message);
}
