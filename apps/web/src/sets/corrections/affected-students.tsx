import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Schemas } from '../../api/types';
import { counted, formatNumber } from '../../ui/format';
import { Badge, Notice } from '../../ui/notice';
import { Pager, usePaging } from '../../ui/pager';
import { Table } from '../../ui/table';
import { Collapsible } from '../../ui/collapsible';
import type { ProblemSet } from '../queries';

type Affected = Schemas['Affected'];

/** A longer list is folded away, so that the button under it stays near. */
const MAX_UNFOLDED = 8;

interface Props {
  set: ProblemSet;
  affected: Affected;
  change: 'add' | 'keep' | 'reset';
}

function describe({ students, items }: Affected, change: Props['change']): string {
  const answered = items.filter(({ attempts }) => attempts > 0).length;
  const drafting = items.filter(({ attempts, hasDraft }) => attempts === 0 && hasDraft).length;
  const losing = items.filter((one) => (one.points ?? 0) > (one.pointsAfterReset ?? 0)).length;
  return [
    `${counted(students, 'student gets', 'students get')} the new problem.`,
    answered > 0 && `${counted(answered, 'has', 'have')} handed in the old one.`,
    drafting > 0 && `${counted(drafting, 'has', 'have')} only a draft.`,
    change !== 'add' && answered + drafting === 0 && 'Nobody has worked on the old one.',
    change === 'reset' && losing > 0 && `${counted(losing, 'loses', 'lose')} points for now.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function AffectedStudents(props: Props): ReactNode {
  const { set, affected, change } = props;
  const { closedFor, lateFor, items } = affected;
  return (
    <>
      <p role="status">{describe(affected, change)}</p>
      {set.timeLimitMinutes !== null && set.seen && affected.students > closedFor && (
        <Notice tone="warning">
          Clocks that have started run on. You can{' '}
          <Link href={`/sets/${set.id}/extensions`}>give extra time</Link>.
        </Notice>
      )}
      {set.paperOnly && (
        <Notice tone="warning">
          Worksheets that you have printed do not change. Print them again, or tell the class.
        </Notice>
      )}
      {closedFor + lateFor > 0 && (
        <Notice tone="warning">
          {closedFor > 0 && (
            <p>
              {counted(closedFor, 'student')} cannot hand in any more, and so{' '}
              {change === 'add' ? 'would earn nothing for it.' : 'the old score stays for them.'}
            </p>
          )}
          {lateFor > 0 && <p>For {counted(lateFor, 'student')}, an answer now would be late.</p>}
          <p>
            To give them time, first <Link href={`/sets/${set.id}/edit`}>move the deadline</Link> or{' '}
            <Link href={`/sets/${set.id}/extensions`}>give extensions</Link>.
          </p>
        </Notice>
      )}
      {items.length > MAX_UNFOLDED ? (
        <Collapsible title={`See the ${counted(items.length, 'student')}`}>
          <StudentTable {...props} />
        </Collapsible>
      ) : (
        items.length > 0 && <StudentTable {...props} />
      )}
    </>
  );
}

function StudentTable({ set, affected: { items }, change }: Props): ReactNode {
  const paging = usePaging(items.length);
  const pointsText = (points: number | null): string =>
    points === null ? '–' : formatNumber(points);
  const hasPoints = change !== 'add' && !set.practice;
  return (
    <div className="stack tight">
      <Table label="Who is affected">
        <thead>
          <tr>
            <th>Student</th>
            {hasPoints && <th className="end">Points now</th>}
            {hasPoints && <th className="end">After</th>}
          </tr>
        </thead>
        <tbody>
          {items.slice(paging.from, paging.to).map((student) => (
            <tr key={student.id}>
              <th scope="row">
                <Link href={`/students/${student.id}?set=${set.id}`}>{student.name}</Link>{' '}
                {student.overridden && <Badge tone="info">Override stays</Badge>}{' '}
                {student.closed && <Badge tone="warning">Closed</Badge>}
                {change !== 'add' && (
                  <p className="source-line">
                    {student.attempts === 0 && student.hasDraft
                      ? 'A draft'
                      : counted(student.attempts, 'attempt')}
                  </p>
                )}
              </th>
              {hasPoints && <td className="end">{pointsText(student.points)}</td>}
              {hasPoints && (
                <td className="end">
                  {pointsText(change === 'reset' ? student.pointsAfterReset : student.points)}
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </Table>
      <Pager {...paging} />
    </div>
  );
}
