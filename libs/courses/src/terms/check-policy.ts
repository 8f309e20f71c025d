import { type InputIssue, invalid } from '#platform';
import type { Policy } from './terms.js';

const NOT_FOR_PRACTICE = ['dueAt', 'closesAt', 'solutionsAt', 'maxAttempts'] as const;
const NOT_FOR_PAPER = ['opensAt', 'dueAt', 'closesAt', 'maxAttempts', 'newNumbersAfter'] as const;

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
  if (issues.length > 0) throw invalid(issues);
}
