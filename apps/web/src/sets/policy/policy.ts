import type { paths } from '../../api/types';
import { toLocalInput } from '../../ui/format';
import type { ProblemSet } from '../queries';
import { parseNumber, percentText, parsePercent } from '../typed-numbers';

export type SetChanges = NonNullable<
  paths['/problem-sets/{setId}']['patch']['requestBody']
>['content']['application/json'];

export interface LateStep {
  days: string;
  hours: string;
  percent: string;
}

/** A set's policy as its form holds it. Times are in the course's zone, and '' means no time. */
export interface Policy extends Pick<ProblemSet, 'practice' | 'scoring' | 'feedback' | 'marking'> {
  paperOnly: boolean;
  opensAt: string;
  dueAt: string;
  closesAt: string;
  solutionsAt: string;
  lateCredit: LateStep[];
  maxAttempts: string;
  newNumbersAfter: string;
  carriedCredit: string;
  timeLimitMinutes: string;
  revealWhenTimeIsUp: boolean;
  /** Percentages, as in "100, 80, 50". */
  attemptCredit: string;
  help: ProblemSet['help'];
  helpCost: string;
}

export const DEFAULT_POLICY: Policy = {
  opensAt: '',
  dueAt: '',
  closesAt: '',
  solutionsAt: '',
  lateCredit: [],
  practice: false,
  paperOnly: false,
  maxAttempts: '',
  scoring: 'best',
  feedback: 'every-row',
  marking: 'decisions',
  newNumbersAfter: '',
  carriedCredit: '100',
  timeLimitMinutes: '',
  revealWhenTimeIsUp: false,
  attemptCredit: '',
  help: 'none',
  helpCost: '',
};

/** Enough attempts to fix a mistake or two, and too few to find the answer from the feedback. */
export const PROPOSED_NEW_NUMBERS_AFTER = 3;

export const MARKING = {
  label: 'Marking',
  hint: 'By cells, right arithmetic earns marks even where every choice is wrong.',
  options: [
    ['decisions', 'By decisions'],
    ['cells', 'By cells'],
  ],
} as const;

export const CARRIED_CREDIT = {
  label: 'Follow-on credit (%)',
  hint: 'What a cell earns that follows from the student’s own earlier mistake.',
};

export function policyOf(set: ProblemSet, zone: string): Policy {
  const local = (time: string | null): string => toLocalInput(time, zone);
  return {
    practice: set.practice,
    paperOnly: set.paperOnly,
    scoring: set.scoring,
    feedback: set.feedback,
    marking: set.marking,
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
    newNumbersAfter: String(set.newNumbersAfter ?? ''),
    carriedCredit: percentText(set.carriedCredit),
    timeLimitMinutes: String(set.timeLimitMinutes ?? ''),
    revealWhenTimeIsUp: set.revealWhenTimeIsUp,
    attemptCredit: set.attemptCredit.map(percentText).join(', '),
    help: set.help,
    helpCost: set.helpCost > 0 ? percentText(set.helpCost) : '',
  };
}

/**
 * Turns the form's policy into the body of a request. A practice or paper-only set has no deadlines or
 * limits, so they are cleared here, although the form keeps what was typed.
 */
export function writePolicy(given: Policy): SetChanges {
  const { practice, paperOnly, scoring, feedback, marking, carriedCredit } = given;
  const { dueAt, closesAt, lateCredit, maxAttempts, newNumbersAfter } =
    practice || paperOnly ? DEFAULT_POLICY : given;
  const { opensAt } = paperOnly ? DEFAULT_POLICY : given;
  const { solutionsAt } = practice ? DEFAULT_POLICY : given;
  const optional = (text: string): number | undefined =>
    text.trim() ? parseNumber(text) : undefined;
  return {
    practice,
    paperOnly,
    scoring,
    feedback,
    marking,
    carriedCredit: parsePercent(carriedCredit),
    opensAt: opensAt || null,
    dueAt: dueAt || null,
    closesAt: closesAt || null,
    solutionsAt: solutionsAt || null,
    lateCredit: lateCredit.map(({ days, hours, percent }) => ({
      days: optional(days),
      hours: optional(hours),
      credit: parsePercent(percent),
    })),
    maxAttempts: optional(maxAttempts) ?? null,
    newNumbersAfter: optional(newNumbersAfter) ?? null,
    ...writeQuiz(practice || paperOnly ? DEFAULT_POLICY : given),
    ...writeHelp(practice || paperOnly ? DEFAULT_POLICY : given),
  };
}

function writeQuiz({ timeLimitMinutes, revealWhenTimeIsUp, attemptCredit }: Policy): SetChanges {
  const isTimed = timeLimitMinutes.trim() !== '';
  return {
    timeLimitMinutes: isTimed ? parseNumber(timeLimitMinutes) : null,
    revealWhenTimeIsUp: isTimed && revealWhenTimeIsUp,
    attemptCredit: percentsIn(attemptCredit).map(parsePercent),
  };
}

function writeHelp({ help, helpCost }: Policy): SetChanges {
  return { help, helpCost: help !== 'none' && helpCost.trim() ? parsePercent(helpCost) : 0 };
}

export function percentsIn(list: string): string[] {
  return list.split(/[\s,;%]+/).filter(Boolean);
}
