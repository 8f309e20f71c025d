import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { useCourse } from '../course/course';
import { counted } from '../ui/format';
import { ErrorNotice, Notice } from '../ui/notice';
import { Section } from '../ui/page';
import { Table } from '../ui/table';
import { Time } from '../ui/time';
import { setParams } from './queries';

type Dates = Schemas['LmsDates'];
const MAX_NAMES = 10;

/** Most of a class shares its dates, so students are grouped by them. */
export function LmsDates({ setId }: { setId: string }): ReactNode {
  const { timeZone } = useCourse();
  const { data, error } = useQuery({
    queryKey: ['sets', 'lms-dates', setId],
    queryFn: () => dataOf(api.GET('/problem-sets/{setId}/lms-dates', setParams(setId))),
  });
  if (!data?.items.length) return <ErrorNotice error={error} />;
  const groups = new Map<string, [Dates, ...Dates[]]>();
  for (const item of data.items.filter(({ dueAt, closesAt }) => dueAt ?? closesAt)) {
    const key = `${item.dueAt} ${item.closesAt}`;
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  const refused = data.items.filter(({ refused, terms }) => refused && terms.phase === 'closed');
  const time = (at: string | null): ReactNode =>
    at ? <Time at={at} zone={timeZone} /> : 'Not set';
  return (
    <Section
      title="Dates from Canvas"
      lead="As they were when each student last opened the assignment. All others have the set’s own."
    >
      {refused.length > 0 && (
        <Notice tone="warning">
          Canvas gives more time to students who have seen a solution: {namesOf(refused)}. The set
          stays closed for them, unless you grant an extension.
        </Notice>
      )}
      {groups.size > 0 && (
        <Table label="Dates from Canvas">
          <thead>
            <tr>
              <th>Students</th>
              <th>Due</th>
              <th>Until</th>
            </tr>
          </thead>
          <tbody>
            {[...groups]
              .sort(([one], [other]) => one.localeCompare(other))
              .map(([key, group]) => (
                <tr key={key}>
                  <th scope="row">
                    {group.length > MAX_NAMES ? counted(group.length, 'student') : namesOf(group)}
                  </th>
                  <td>{time(group[0].dueAt)}</td>
                  <td>{time(group[0].closesAt)}</td>
                </tr>
              ))}
          </tbody>
        </Table>
      )}
    </Section>
  );
}

function namesOf(students: Dates[]): string {
  return students.map(({ studentName }) => studentName).join('; ');
}
