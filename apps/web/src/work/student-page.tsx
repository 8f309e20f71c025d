import { useQuery } from '@tanstack/react-query';
import { ClipboardList } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams, useSearchParams } from 'wouter';
import { api, dataOf } from '../api/client';
import { useCourse } from '../course/course';
import { SelectField } from '../ui/fields';
import { formatNumber } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Badge, Empty } from '../ui/notice';
import { Page } from '../ui/page';
import { SetWork } from './set-work';
import { StudentDataMenu } from './student-data-menu';

export default function StudentPage(): ReactNode {
  const { memberId = '' } = useParams();
  const [search, setSearch] = useSearchParams();
  const params = { path: { courseId: useCourse().id, memberId } };
  const query = useQuery({
    queryKey: ['student-work', memberId],
    queryFn: async () => {
      const [member, work] = await Promise.all([
        dataOf(api.GET('/courses/{courseId}/members/{memberId}', { params })),
        dataOf(api.GET('/courses/{courseId}/members/{memberId}/work', { params })),
      ]);
      return { member, sets: member.role === 'student' ? work.items : [] };
    },
  });

  return (
    <Loaded query={query} title="Student">
      {({ member, sets }) => {
        const set =
          sets.find(({ id }) => id === search.get('set')) ??
          sets.findLast(({ practice }) => !practice) ??
          sets[0];
        const facts = [
          member.email,
          member.studentNumber,
          member.section && `Section ${member.section}`,
        ];
        const options = sets.map(({ id, title, points, possible, practice }): [string, string] => [
          id,
          practice || points === null
            ? title
            : `${title} (${formatNumber(points)} of ${formatNumber(possible)})`,
        ]);
        return (
          <Page
            title={member.name}
            back={{ href: '/gradebook', label: 'Gradebook' }}
            lead={
              <>
                {facts.filter(Boolean).join(' · ')}{' '}
                {member.dropped && <Badge tone="warning">Dropped</Badge>}
              </>
            }
            actions={
              <div className="row bottom">
                {set && sets.length > 1 && (
                  <SelectField
                    label="Problem set"
                    options={options}
                    value={set.id}
                    onChange={(id) => setSearch({ set: id }, { replace: true })}
                  />
                )}
                <StudentDataMenu member={member} />
              </div>
            }
          >
            {set ? (
              <SetWork key={set.id} set={set} student={member} />
            ) : (
              <Empty icon={ClipboardList} title="No work yet">
                <p>A student's attempts show here once a problem set is published.</p>
              </Empty>
            )}
          </Page>
        );
      }}
    </Loaded>
  );
}
