import { useQuery } from '@tanstack/react-query';
import { NotebookText, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { fetchAllPages, api } from '../../api/client';
import type { Schemas } from '../../api/types';
import { mayEditCourse, useCourse } from '../../course/course';
import { LmsAttentionNotice } from '../../lti/attention-notice';
import { Button } from '../../ui/button';
import { Loaded } from '../../ui/loaded';
import { Empty } from '../../ui/notice';
import { Page } from '../../ui/page';
import { Time } from '../../ui/time';
import { UnsavedNotice } from '../builder/unsaved-edits';
import { useSet } from '../queries';
import { SetStatus, describeSize } from '../set-facts';
import { FirstSteps } from './first-steps';
import { NewSetDialog } from './new-set-dialog';

export function SetListPage(): ReactNode {
  const course = useCourse();
  const [isCreating, setCreating] = useState(false);
  const path = { courseId: course.id };
  const sets = useQuery({
    queryKey: ['sets', 'list', path],
    queryFn: () =>
      fetchAllPages((query) =>
        api.GET('/courses/{courseId}/problem-sets', { params: { path, query } }),
      ),
  });
  const mayEdit = mayEditCourse(course);
  const create = mayEdit && (
    <Button look="primary" icon={Plus} onClick={() => setCreating(true)}>
      New set
    </Button>
  );
  return (
    <Page title="Problem sets" actions={create}>
      {mayEdit && <UnsavedNotice />}
      {mayEdit && <LmsAttentionNotice />}
      <Loaded query={sets}>
        {(list) => (
          <>
            {mayEdit && <FirstSteps sets={list} onCreate={() => setCreating(true)} />}
            {!mayEdit && list.length === 0 && (
              <Empty icon={NotebookText} title="No problem sets yet">
                <p>They appear here when an instructor makes them.</p>
              </Empty>
            )}
            {list.length > 0 && (
              <ul className="plain-list stack set-list">
                {list.toReversed().map((summary) => (
                  <SetCard key={summary.id} summary={summary} />
                ))}
              </ul>
            )}
          </>
        )}
      </Loaded>
      {isCreating && <NewSetDialog onClose={() => setCreating(false)} />}
    </Page>
  );
}

function SetCard({ summary }: { summary: Schemas['SetSummary'] }): ReactNode {
  const { timeZone } = useCourse();
  const { data: set } = useSet(summary.id);
  const deadline = summary.dueAt ?? summary.closesAt;
  return (
    <li className="card">
      <div className="stack tight">
        <h2>
          <Link href={`/sets/${summary.id}`} className="card-link">
            {summary.title}
          </Link>
        </h2>
        <p className="soft">{set ? describeSize(set.problems, set.practice) : '\u00a0'}</p>
      </div>
      <p className="soft">
        {deadline ? (
          <>
            {summary.dueAt ? 'Due' : 'Closes'} <Time at={deadline} zone={timeZone} />
          </>
        ) : (
          !summary.paperOnly && 'No deadline'
        )}
      </p>
      <SetStatus set={set ?? summary} />
    </li>
  );
}
