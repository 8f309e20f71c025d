import { useQuery } from '@tanstack/react-query';
import { Copy } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { BASE_PATH, api, dataOf, fetchAllPages } from '../api/client';
import { useIdentity } from '../session/session';
import { formatLocalTime } from '../sets/policy/local-time';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { counted, toLocalInput } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Table } from '../ui/table';
import { toast } from '../ui/toast';
import { useCourse } from './course';
import { CourseFields } from './course-fields';

const DAY_MS = 86_400_000;
const DATE_LENGTH = '2027-03-01'.length;
/** Fifty-two weeks, so that every date keeps its day of the week. */
const PROPOSED_DAYS = 364;

/** A set with its deadline, or else its opening, as a clock in the course's zone shows it. */
interface DatedSet {
  id: string;
  title: string;
  local: string;
}

function plusDays(local: string, days: number): string {
  return new Date(Date.parse(`${local}Z`) + days * DAY_MS).toISOString();
}

export function CopyCourseCard(): ReactNode {
  const { id: courseId, timeZone } = useCourse();
  const identity = useIdentity();
  const mayCreate =
    identity.role === 'administrator' ||
    (identity.role === 'account' && identity.account.role !== 'assistant');
  const [isCopying, setCopying] = useState(false);
  const path = { courseId };
  const sets = useQuery({
    queryKey: ['sets', 'list', path],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/courses/{courseId}/problem-sets', { params: { path, query } }),
      ),
  });
  return (
    <div className="card short-form stack">
      <h2>Next term</h2>
      <p className="soft">
        A copy has all your sets as drafts, with their dates moved. It has no students and no work.
        {!mayCreate && ' To make one, sign in with an account that may create courses.'}
      </p>
      {mayCreate && (
        <Loaded query={sets}>
          {(list) => (
            <div className="row">
              <Button icon={Copy} onClick={() => setCopying(true)}>
                Copy the course…
              </Button>
              {isCopying && (
                <CopyDialog
                  dated={list
                    .map(({ id, title, dueAt, closesAt, opensAt, solutionsAt }) => {
                      const time = dueAt ?? closesAt ?? opensAt ?? solutionsAt;
                      return { id, title, local: toLocalInput(time, timeZone) };
                    })
                    .filter(({ local }) => local !== '')
                    .sort((a, b) => a.local.localeCompare(b.local))}
                  onClose={() => setCopying(false)}
                />
              )}
            </div>
          )}
        </Loaded>
      )}
    </div>
  );
}

function CopyDialog({ dated, onClose }: { dated: DatedSet[]; onClose: () => void }): ReactNode {
  const { id: courseId, name, timeZone } = useCourse();
  const [, navigate] = useLocation();
  const [values, setValues] = useState({ name: `${name} (copy)`, timeZone });
  const [first] = dated;
  const [date, setDate] = useState(
    first ? plusDays(first.local, PROPOSED_DAYS).slice(0, DATE_LENGTH) : '',
  );
  const days = (Date.parse(date) - Date.parse(first?.local.slice(0, DATE_LENGTH) ?? '')) / DAY_MS;
  const shiftDays = Number.isInteger(days) ? days : null;
  return (
    <FormDialog
      title="Copy this course"
      submit="Copy"
      act={() =>
        dataOf(
          api.POST('/courses/{courseId}/copy', {
            params: { path: { courseId } },
            body: { ...values, shiftDays },
          }),
        )
      }
      then={({ id }) => {
        navigate(`~${BASE_PATH}/courses/${id}`);
        toast('This is the copy.');
      }}
      onClose={onClose}
    >
      <CourseFields values={values} onChange={setValues} />
      {first && (
        <TextField
          label={`New date of ${first.title}`}
          type="date"
          path="shiftDays"
          hint={describeShift(shiftDays)}
          value={date}
          onChange={setDate}
        />
      )}
      {shiftDays !== null && (
        <Table label="New dates">
          <thead>
            <tr>
              <th>Set</th>
              <th>In the copy</th>
            </tr>
          </thead>
          <tbody>
            {dated.map(({ id, title, local }) => (
              <tr key={id}>
                <th scope="row">{title}</th>
                <td>{formatLocalTime(plusDays(local, shiftDays))}</td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
    </FormDialog>
  );
}

function describeShift(days: number | null): string {
  if (days === null) return 'Without a date, the sets are copied with no dates.';
  const size = Math.abs(days);
  const span =
    size % 7 === 0 ? counted(size / 7, 'week') : `${counted(size, 'day')}, to another weekday,`;
  return `Every date moves ${days < 0 ? 'back ' : ''}by ${span} and keeps its time of day.`;
}
