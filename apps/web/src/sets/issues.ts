import type { Issue } from '../api/types';

/** The issues at a member of a body or inside it, with paths that start there. */
export function issuesIn(issues: readonly Issue[], member: string): Issue[] {
  return issues.flatMap(({ path = '', ...issue }) =>
    `${path}.`.startsWith(`${member}.`) ? [{ ...issue, path: path.slice(member.length + 1) }] : [],
  );
}

export function messageAt(issues: readonly Issue[], member: string): string | undefined {
  return issuesIn(issues, member)[0]?.message;
}
