import { type InputIssue, invalid } from '#platform';
import { type Dates, readSectionDates } from './section-dates.js';
import { type Policy, withDates } from './terms.js';

const NOT_FOR_PRACTICE = [
  'dueAt',
  'closesAt',
  'solutionsAt',
  'maxAttempts',
  'timeLimitMinutes',
] as const;
const NOT_FOR_PAPER = [
  'opensAt',
  'dueAt',
  'closesAt',
  'maxAttempts',
  'newNumbersAfter',
  'timeLimitMinutes',
] as const;

/** Refuses a policy whose parts contradict each other. */
export function checkPolicy(policy: Omit<Policy, 'lateCredit' | 'feedback'>): void {
  const issues: InputIssue[] = [];
  const report = (path: string, message: string): void => {
    issues.push({ path, code: 'invalid', message });
  };
  const { opensAt, dueAt, closesAt } = policy;
  for (const key of ['dueAt', 'closesAt', 'solutionsAt'] as const) {
    const time = policy[key];
    if (opensAt && time && time <= opensAt) report(key, 'This must be after the set opens.');
  }
  if (dueAt && closesAt && closesAt < dueAt)
    report('closesAt', 'A set cannot close before it is due.');
  for (const key of policy.isPractice ? NOT_FOR_PRACTICE : []) {
    if (policy[key] !== null)
      report(key, 'A practice set has no deadline, limit or hidden solution.');
  }
  if (policy.isPractice && policy.newNumbersAfter !== null) {
    report('newNumbersAfter', 'In a practice set, students ask for new numbers themselves.');
  }
  if (policy.isPaperOnly && policy.isPractice)
    report('paperOnly', 'A practice set cannot be paper-only.');
  for (const key of policy.isPaperOnly ? NOT_FOR_PAPER : []) {
    if (policy[key] !== null)
      report(key, 'A paper-only set never opens online, so it has no dates or attempts.');
  }
  if (policy.isPaperOnly && policy.attemptCredit !== '[]') {
    report('attemptCredit', 'A paper-only set has no attempts.');
  }
  if (policy.isPractice && policy.attemptCredit !== '[]') {
    report('attemptCredit', 'A practice set has no grades, so every attempt earns full credit.');
  }
  if (policy.revealWhenTimeIsUp && policy.timeLimitMinutes === null) {
    report('revealWhenTimeIsUp', 'This needs a time limit.');
  }
  for (const dates of readSectionDates(policy)) {
    const fault = sectionFault(policy, dates);
    if (fault) issues.push({ code: 'invalid', message: `Section ${dates.section} ${fault}` });
  }
  if (issues.length > 0) throw invalid(issues);
}

function sectionFault(
  policy: Dates & Pick<Policy, 'isPractice' | 'isPaperOnly' | 'solutionsAt'>,
  own: Dates,
): string | undefined {
  if (policy.isPaperOnly) return 'has dates, but a paper-only set has none.';
  if (policy.isPractice && (own.dueAt ?? own.closesAt)) {
    return 'has a deadline, but a practice set has none.';
  }
  if (own.dueAt && own.closesAt && own.closesAt < own.dueAt) return 'would close before it is due.';
  const { opensAt, dueAt, closesAt, solutionsAt } = withDates(policy, own);
  const end = dueAt ?? closesAt ?? solutionsAt;
  if (opensAt && end && end <= opensAt) {
    return 'would be due before it opens. Change the dates of that section.';
  }
  return undefined;
}
