import { useQuery } from '@tanstack/react-query';
import { Library, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, Redirect, useLocation } from 'wouter';
import { fetchAllPages, api, dataOf } from '../api/client';
import type { Course } from '../course/course';
import { CourseFields } from '../course/course-fields';
import { DemoCard } from '../demo/demo-card';
import { ROLE_NAMES } from '../people/person-fields';
import { useIdentity } from '../session/session';
import { Button } from '../ui/button';
import { Collapsible } from '../ui/collapsible';
import { FormDialog } from '../ui/dialog';
import { Loaded } from '../ui/loaded';
import { Badge, Empty } from '../ui/notice';
import { Page } from '../ui/page';

export function HomePage(): ReactNode {
  const identity = useIdentity();
  if ('courseId' in identity) return <Redirect to={`/courses/${identity.courseId}`} replace />;
  return (
    <Courses
      isStudent={identity.role === 'address'}
      mayCreate={identity.role !== 'address' && identity.account?.role !== 'assistant'}
      isAdministrator={identity.role === 'administrator'}
    />
  );
}

function Courses({
  isStudent,
  mayCreate,
  isAdministrator,
}: {
  isStudent: boolean;
  mayCreate: boolean;
  isAdministrator: boolean;
}): ReactNode {
  const [isCreating, setCreating] = useState(false);
  const courses = useQuery({
    queryKey: ['courses'],
    queryFn: () => fetchAllPages((query) => api.GET('/courses', { params: { query } })),
  });
  const [only, second] = courses.data ?? [];
  if (isStudent && only && !second) return <Redirect to={`/courses/${only.id}`} replace />;
  const create = mayCreate && (
    <Button look="primary" icon={Plus} onClick={() => setCreating(true)}>
      New course
    </Button>
  );
  return (
    <Page title="Courses" actions={create}>
      <Loaded query={courses}>
        {(list) =>
          list.length === 0 ? (
            <Empty icon={Library} title="No courses yet">
              <p>
                {mayCreate
                  ? 'Create one, add your students and publish a problem set.'
                  : 'An instructor can send you an invitation to theirs.'}
              </p>
            </Empty>
          ) : (
            <CoursesInUseFirst courses={list} />
          )
        }
      </Loaded>
      {isAdministrator && <DemoCard isAdministrator />}
      {isCreating && <NewCourseDialog onClose={() => setCreating(false)} />}
    </Page>
  );
}

function CoursesInUseFirst({ courses }: { courses: Course[] }): ReactNode {
  const archived = courses.filter((course) => course.archived);
  const inUse = courses.filter((course) => !course.archived);
  return (
    <div className="stack">
      {inUse.length > 0 ? (
        <CourseList list={inUse} />
      ) : (
        <p className="soft">All your courses are archived.</p>
      )}
      {archived.length > 0 && (
        <Collapsible title={`Archived courses (${archived.length})`}>
          <CourseList list={archived} />
        </Collapsible>
      )}
    </div>
  );
}

function CourseList({ list }: { list: Course[] }): ReactNode {
  return (
    <ul className="plain-list stack">
      {list.toReversed().map((course) => (
        <li key={course.id} className="card row apart">
          <h2>
            <Link href={`/courses/${course.id}`} className="card-link">
              {course.name}
            </Link>
          </h2>
          {course.demo ? (
            <Badge tone="warning">Demo</Badge>
          ) : (
            <span className="soft">{ROLE_NAMES[course.role]}</span>
          )}
        </li>
      ))}
    </ul>
  );
}

function NewCourseDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [, navigate] = useLocation();
  const [body, setBody] = useState({
    name: '',
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  });
  return (
    <FormDialog
      title="New course"
      submit="Create course"
      act={() => dataOf(api.POST('/courses', { body }))}
      then={({ id }) => navigate(`/courses/${id}`)}
      onClose={onClose}
    >
      <CourseFields values={body} onChange={setBody} />
    </FormDialog>
  );
}
