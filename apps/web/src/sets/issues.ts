import type { Issue } from '../api/types';

/**
 * The issues about one member of a request's body, with their paths made relative to it. For the
 * member "problems", the path "problems.0.points" becomes "0.points".
 */
export function issuesIn(issues: readonly Issue[], member: string): Issue[] {
  return issues.flatMap(({ path = '', ...issue }) =>
    `${path}.`.startsWith(`${member}.`) ? [{ ...issue, path: path.slice(member.length + 1) }] : [],
  );
}

export function messageAt(issues: readonly Issue[], member: string): string | undefined {
  return issuesIn(issues, member)[0]?.message;
}
