import type { Issue } from '../../api/types';
import { issuesIn, messageAt } from '../issues';
import type { Policy } from './policy';

/** What each group of fields in a set's policy is given. */
export interface PolicyForm {
  policy: Policy;
  issues: readonly Issue[];
  onChange: (changes: Partial<Policy>) => void;
}

export function fieldProps<Key extends keyof Policy>(
  { policy, issues, onChange }: PolicyForm,
  key: Key,
): { value: Policy[Key]; error?: string; onChange: (value: Policy[Key]) => void } {
  return {
    value: policy[key],
    error: messageAt(issues, key),
    onChange: (value) => onChange({ [key]: value }),
  };
}

export function hasIssueIn({ issues }: PolicyForm, keys: readonly (keyof Policy)[]): boolean {
  return keys.some((key) => issuesIn(issues, key).length > 0);
}
