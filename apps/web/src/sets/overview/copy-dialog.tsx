import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { BASE_PATH, fetchAllPages, api, dataOf } from '../../api/client';
import { mayEditCourse, useCourse } from '../../course/course';
import { FormDialog } from '../../ui/dialog';
import { SelectField, TextField } from '../../ui/fields';
import { Loaded } from '../../ui/loaded';
import { toast } from '../../ui/toast';
import { type ProblemSet, setParams } from '../queries';

export function CopyDialog({ set, onClose }: { set: ProblemSet; onClose: () => void }): ReactNode {
  const course = useCourse();
  const [, navigate] = useLocation();
  const [body, setBody] = useState({
    title: `${set.title} (copy)`,
    courseId: course.archived ? '' : course.id,
  });
  const courses = useQuery({
    queryKey: ['courses'],
    queryFn: () => fetchAllPages((query) => api.GET('/courses', { params: { query } })),
  });
  return (
    <FormDialog
      title="Copy this set"
      submit="Copy"
      act={() => dataOf(api.POST('/problem-sets/{setId}/copy', { ...setParams(set.id), body }))}
      then={({ id, courseId }) => {
        navigate(`~${BASE_PATH}/courses/${courseId}/sets/${id}`);
        toast('This is the copy.');
      }}
      onClose={onClose}
    >
      <p className="soft">The copy is a draft with no dates, and students get new variants.</p>
      <TextField
        label="Title"
        path="title"
        required
        value={body.title}
        onChange={(title) => setBody({ ...body, title })}
      />
      <Loaded query={courses}>
        {(list) => (
          <SelectField
            label="Course"
            path="courseId"
            required
            options={[
              course.archived
                ? ['', 'Choose a course']
                : [course.id, `${course.name} (this course)`],
              ...list
                .filter((other) => other.id !== course.id && mayEditCourse(other) && !other.demo)
                .map(({ id, name }) => [id, name] as const),
            ]}
            value={body.courseId}
            onChange={(courseId) => setBody({ ...body, courseId })}
          />
        )}
      </Loaded>
    </FormDialog>
  );
}
