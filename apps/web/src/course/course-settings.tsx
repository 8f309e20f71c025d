import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useAction } from '../api/queries';
import { Form } from '../ui/form';
import { Notice } from '../ui/notice';
import { toast } from '../ui/toast';
import { ArchiveCard } from './archive-card';
import { CopyCourseCard } from './copy-course';
import { useCourse } from './course';
import { CourseFields } from './course-fields';

export function CourseSettings(): ReactNode {
  const { demo, archived } = useCourse();
  return (
    <div className="stack">
      {!archived && <NameAndZone />}
      {!demo && <CopyCourseCard />}
      {!demo && <ArchiveCard />}
    </div>
  );
}

function NameAndZone(): ReactNode {
  const { id: courseId, name, timeZone } = useCourse();
  const [values, setValues] = useState({ name, timeZone });
  const save = useAction(
    () => api.PATCH('/courses/{courseId}', { params: { path: { courseId } }, body: values }),
    () => toast('The course is saved.'),
  );
  return (
    <div className="card short-form">
      <Form action={save} submit="Save">
        <CourseFields values={values} onChange={setValues} />
        {values.timeZone !== timeZone && (
          <Notice>
            Deadlines that are already set keep their moment, so their clock time changes.
          </Notice>
        )}
      </Form>
    </div>
  );
}
