import type { paths } from '../../api/types';
import { toLocalInput } from '../../ui/format';
import type { ProblemSet } from '../queries';
import { numberOf, percentText, shareOf } from '../typed-numbers';

export type SetChanges = NonNullable<
  paths['/problem-sets/{setId}']['patch']['requestBody']
>['content']['application/json'];

export interface LateStep {
  days: string;
  hours: string;
  percent: string;
}

/** A set's policy as its form holds it. Times are the course's local ones, and empty for none. */
export interface Policy extends Pick<ProblemSet, 'practice' | 'scoring' | 'feedback'> {
  opensAt: string;
  dueAt: string;
  closesAt: string;
  solutionsAt: string;
  lateCredit: LateStep[];
  maxAttempts: string;
  carriedCredit: string;
}

export const DEFAULT_POLICY: Policy = {
  opensAt: '',
  dueAt: '',
  closesAt: '',
  solutionsAt: '',
  lateCredit: [],
  practice: false,
  maxAttempts: '',
  scoring: 'best',
  feedback: 'every-row',
  carriedCredit: '100',
};

export const CARRIED_CREDIT = {
  label: 'Carried credit (%)',
  hint: 'What a cell earns that is right only given the student’s own earlier slip.',
};

export function policyOf(set: ProblemSet, zone: string): Policy {
  const local = (time: string | null): string => toLocalInput(time, zone);
  return {
    practice: set.practice,
    scoring: set.scoring,
    feedback: set.feedback,
    opensAt: local(set.opensAt),
    dueAt: local(set.dueAt),
    closesAt: local(set.closesAt),
    solutionsAt: local(set.solutionsAt),
    lateCredit: set.lateCredit.map(({ days = '', hours = '', credit }) => ({
      days: String(days),
      hours: String(hours),
      percent: percentText(credit),
    })),
    maxAttempts: String(set.maxAttempts ?? ''),
    carriedCredit: percentText(set.carriedCredit),
  };
}

/** Practice sets aside the deadlines and limits that the form still remembers. */
export function writePolicy(given: Policy): SetChanges {
  const { practice, opensAt, scoring, feedback, carriedCredit } = given;
  const { dueAt, closesAt, solutionsAt, lateCredit, maxAttempts } = practice
    ? DEFAULT_POLICY
    : given;
  const optional = (text: string): number | undefined => (text.trim() ? numberOf(text) : undefined);
  return {
    practice,
    scoring,
    feedback,
    carriedCredit: shareOf(carriedCredit),
    opensAt: opensAt || null,
    dueAt: dueAt || null,
    closesAt: closesAt || null,
    solutionsAt: solutionsAt || null,
    lateCredit: lateCredit.map(({ days, hours, percent }) => ({
      days: optional(days),
      hours: optional(hours),
      credit: shareOf(percent),
    })),
    maxAttempts: optional(maxAttempts) ?? null,
  };
}
