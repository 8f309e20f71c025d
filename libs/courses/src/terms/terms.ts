import { DateTime } from 'luxon';
import * as z from 'zod';
import { type Extension, type ProblemSet, RequestError, readDocument } from '#platform';
import { type LateStep, isOpenEnded } from './late-credit.js';

export const feedbackSchema = z
  .enum(['none', 'score', 'first-wrong-row', 'every-row'])
  .describe('How much of a grade its student is shown. `none` lasts until the set closes');
export type Feedback = z.output<typeof feedbackSchema>;

export type Policy = Pick<
  ProblemSet,
  | 'isPractice'
  | 'opensAt'
  | 'dueAt'
  | 'closesAt'
  | 'solutionsAt'
  | 'lateCredit'
  | 'maxAttempts'
  | 'feedback'
>;
export type Allowance = Pick<Extension, 'dueAt' | 'closesAt' | 'extraAttempts'>;

/** A set's policy as it applies to one student. A null time never comes. */
export interface Terms {
  isPractice: boolean;
  isExtended: boolean;
  opensAt: Date | null;
  dueAt: Date | null;
  closesAt: Date | null;
  solutionsAt: Date | null;
  lateSteps: { until: Date | null; credit: number }[];
  maxAttempts: number | null;
  feedback: Feedback;
}

export const phaseSchema = z.enum(['not-open', 'open', 'late', 'closed']);
export type Phase = z.output<typeof phaseSchema>;

export function termsOf(policy: Policy, zone: string, extension?: Allowance | null): Terms {
  const dueAt = extended(policy.dueAt, extension?.dueAt);
  const lateSteps = dueAt ? stepsAfter(dueAt, readDocument(policy.lateCredit), zone) : [];
  const lastStep = lateSteps.at(-1);
  // Nobody may answer with the solution in hand, so its release closes a set that has no other end.
  const end = policy.closesAt ?? (lastStep ? lastStep.until : dueAt) ?? policy.solutionsAt;
  const closesAt = extended(end, extension?.dueAt, extension?.closesAt);
  return {
    isPractice: policy.isPractice,
    isExtended: Boolean(extension),
    opensAt: policy.opensAt,
    dueAt,
    closesAt,
    lateSteps,
    solutionsAt: extended(policy.solutionsAt, closesAt),
    maxAttempts: policy.maxAttempts && policy.maxAttempts + (extension?.extraAttempts ?? 0),
    feedback: feedbackSchema.parse(policy.feedback),
  };
}

/** The latest of these. What has no end needs no extension. */
function extended(end: Date | null, ...others: (Date | null | undefined)[]): Date | null {
  return end && others.reduce<Date>((last, other) => (other && other > last ? other : last), end);
}

/** A day late is the same time on the next day's clock, be that 23, 24 or 25 hours on. */
function stepsAfter(dueAt: Date, steps: LateStep[], zone: string): Terms['lateSteps'] {
  return steps.map((step) => {
    const { days = 0, hours = 0, credit } = step;
    if (isOpenEnded(step)) return { until: null, credit };
    const until = DateTime.fromJSDate(dueAt, { zone }).plus({ days }).plus({ hours });
    return { until: until.toJSDate(), credit };
  });
}

/** The instant of a deadline is still in time. */
export function phaseAt({ opensAt, dueAt, closesAt }: Terms, time: Date): Phase {
  if (opensAt && time < opensAt) return 'not-open';
  if (closesAt && time > closesAt) return 'closed';
  return dueAt && time > dueAt ? 'late' : 'open';
}

/** The share of its score that an answer earns. Without a schedule, lateness costs nothing. */
export function creditAt({ dueAt, lateSteps }: Terms, time: Date): number {
  if (!dueAt || time <= dueAt || lateSteps.length === 0) return 1;
  return lateSteps.find(({ until }) => !until || time <= until)?.credit ?? 0;
}

export function areSolutionsOut({ isPractice, solutionsAt }: Terms, time: Date): boolean {
  return isPractice || (solutionsAt !== null && time > solutionsAt);
}

/** What the student may see of their grades at that time. */
export function feedbackAt(terms: Terms, time: Date): Feedback {
  if (areSolutionsOut(terms, time)) return 'every-row';
  const isOver = terms.feedback === 'none' && phaseAt(terms, time) === 'closed';
  return isOver ? 'every-row' : terms.feedback;
}

export function notOpenYet(opensAt: Date): RequestError {
  return new RequestError(
    'conflict',
    'not-open',
    `This problem set opens at ${opensAt.toISOString()}.`,
  );
}
