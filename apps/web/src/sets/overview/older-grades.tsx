import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { counted } from '../../ui/format';
import { Notice } from '../../ui/notice';
import type { ProblemSet } from '../queries';

/** Stored grades never move by themselves, so staff are told when the grader has changed. */
export function OlderGrades({ set }: { set: ProblemSet }): ReactNode {
  if (!set.olderGrades || set.practice) return null;
  return (
    <Notice>
      <strong>
        {counted(set.olderGrades, 'answer was', 'answers were')} marked by an older grader.
      </strong>
      <p>
        The same answer might get another score today. No grade changes unless you regrade.{' '}
        <Link href={`/sets/${set.id}/regrade`}>See what a regrade would change</Link>.
      </p>
    </Notice>
  );
}
