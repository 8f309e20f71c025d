import { useQuery } from '@tanstack/react-query';
import { Send, Users } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { fetchAllPages, api } from '../api/client';
import { useAction } from '../api/queries';
import type { Schemas } from '../api/types';
import { UnlessArchived } from '../course/unless-archived';
import { byName, search } from '../people/search';
import { Button } from '../ui/button';
import { SelectField, TextField } from '../ui/fields';
import { counted, formatNumber, formatTime } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Badge, Empty, ErrorNotice } from '../ui/notice';
import { Table } from '../ui/table';
import { REFRESH_MS, STATUSES, type Status } from './sections';

type Row = Schemas['LmsPassback'];
interface Resolution {
  warning: NonNullable<Row['difference']>;
  action: 'keep' | 'resend';
  studentId: string;
}

const PAGE = 100;
const ORDER: Row['status'][] = [...(Object.keys(STATUSES) as Status[]), null];
const FILTERS = Object.entries(STATUSES).map(([status, [, label]]) => [status, label] as const);

/** What needs attention comes first. */
function byUrgency(one: Row, other: Row): number {
  return ORDER.indexOf(one.status) - ORDER.indexOf(other.status) || byName(one, other);
}

export function ScoreTable({
  path,
}: {
  path: { courseId: string; assignmentId: string };
}): ReactNode {
  const [text, setText] = useState('');
  const [filter, setFilter] = useState('');
  const [limit, setLimit] = useState(PAGE);
  const scores = useQuery({
    queryKey: ['lms', 'scores', path],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/courses/{courseId}/lms/assignments/{assignmentId}/scores', {
          params: { path, query },
        }),
      ),
    refetchInterval: ({ state }) => state.data !== undefined && REFRESH_MS,
  });
  // A grade that was kept is held back, and resending it takes that choice back.
  const resend = useAction(({ id: studentId, status, inLms }: Row) =>
    api.POST('/courses/{courseId}/lms/assignments/{assignmentId}/resend', {
      params: { path },
      body: { studentId, keepChanges: !(status === 'held' && inLms) },
    }),
  );
  const resolve = useAction((body: Resolution) =>
    api.POST('/courses/{courseId}/lms/assignments/{assignmentId}/resolve', {
      params: { path },
      body,
    }),
  );
  return (
    <Loaded query={scores}>
      {(all) => {
        if (all.length === 0) {
          return (
            <Empty icon={Users} title="No students in this section yet">
              <p>They appear when the roster is read, or when they first open a link.</p>
            </Empty>
          );
        }
        const rows = search(all, text)
          .filter(({ status }) => !filter || status === filter)
          .sort(byUrgency);
        return (
          <div className="stack lms-scores">
            <div className="row bottom">
              <TextField label="Find a student" type="search" value={text} onChange={setText} />
              <SelectField
                label="Status"
                options={[['', 'Any'], ...FILTERS]}
                value={filter}
                onChange={setFilter}
              />
            </div>
            <ErrorNotice error={resend.error ?? resolve.error} />
            <Table label="Grades sent to the LMS">
              <thead>
                <tr>
                  <th>Student</th>
                  <th>Status</th>
                  <th>
                    <span className="visually-hidden">Resend</span>
                  </th>
                </tr>
              </thead>
              <tbody>
                {rows.slice(0, limit).map((row) => (
                  <Line
                    key={row.id}
                    row={row}
                    onResend={() => resend.mutate(row)}
                    onResolve={resolve.mutate}
                  />
                ))}
              </tbody>
            </Table>
            <div className="row">
              <span className="soft small">{counted(rows.length, 'student')}</span>
              {rows.length > limit && (
                <Button small onClick={() => setLimit(limit + PAGE)}>
                  Show more
                </Button>
              )}
            </div>
          </div>
        );
      }}
    </Loaded>
  );
}

function Line({
  row,
  onResend,
  onResolve,
}: {
  row: Row;
  onResend: () => void;
  onResolve: (resolution: Resolution) => void;
}): ReactNode {
  const {
    id: studentId,
    name,
    points,
    possible,
    excused,
    status,
    reason,
    difference,
    inLms,
    sentAt,
    nextTryAt,
  } = row;
  return (
    <tr>
      <th scope="row">
        {name}
        {excused && <p className="soft small">Excused, so no grade is sent</p>}
        {points !== null && (
          <p className="soft small nowrap">
            {formatNumber(points)} of {formatNumber(possible ?? 0)}
          </p>
        )}
      </th>
      <td>
        {status ? (
          <Badge tone={STATUSES[status][0]}>{STATUSES[status][1]}</Badge>
        ) : (
          <span className="soft">{points === null ? 'No score yet' : 'Not sent yet'}</span>
        )}
        <p className="soft small as-typed">
          {status === 'sent' && sentAt && `${formatTime(sentAt)}.`}
          {reason}
          {reason && nextTryAt && ` Next try ${formatTime(nextTryAt)}.`}
          {status && inLms && !difference && ` ${describeShown(inLms)}`}
        </p>
        {difference && (
          <UnlessArchived>
            <div className="row lms-choice">
              <Button
                small
                aria-label={`Keep the LMS's grade for ${name}`}
                onClick={() => onResolve({ warning: difference, action: 'keep', studentId })}
              >
                Keep the LMS's
              </Button>
              <Button
                small
                aria-label={`Send Stepmark's grade for ${name}`}
                onClick={() => onResolve({ warning: difference, action: 'resend', studentId })}
              >
                Send Stepmark's
              </Button>
            </div>
          </UnlessArchived>
        )}
      </td>
      <td className="end">
        {status && !difference && (
          <UnlessArchived>
            <Button
              small
              icon={Send}
              aria-label={`Resend for ${name}`}
              title="Resend"
              onClick={onResend}
            />
          </UnlessArchived>
        )}
      </td>
    </tr>
  );
}

function describeShown({ points, possible }: NonNullable<Row['inLms']>): string {
  if (points === null) return 'The LMS shows no grade.';
  return `The LMS shows ${formatNumber(points)} of ${formatNumber(possible)}.`;
}
