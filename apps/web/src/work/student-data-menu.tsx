import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { api, saveFile } from '../api/client';
import type { Schemas } from '../api/types';
import { isInstructor, useCourse } from '../course/course';
import { FormDialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Menu } from '../ui/menu';
import { toast, toastError } from '../ui/toast';

interface Props {
  member: Schemas['Member'];
}

export function StudentDataMenu({ member }: Props): ReactNode {
  const course = useCourse();
  const [isErasing, setErasing] = useState(false);
  if (!isInstructor(course)) return null;
  const exportData = (): void => {
    const params = { path: { courseId: course.id, memberId: member.id } };
    saveFile(
      api.GET('/courses/{courseId}/members/{memberId}/export', { params, parseAs: 'blob' }),
    ).catch(toastError);
  };
  return (
    <>
      <Menu label="Their data">
        <button onClick={exportData}>Export as a file</button>
        {member.role === 'student' && !course.demo && (
          <button onClick={() => setErasing(true)}>Erase…</button>
        )}
      </Menu>
      {isErasing && <EraseDialog member={member} onClose={() => setErasing(false)} />}
    </>
  );
}

function EraseDialog({ member, onClose }: Props & { onClose: () => void }): ReactNode {
  const params = { path: { courseId: useCourse().id, memberId: member.id } };
  const [, navigate] = useLocation();
  const [name, setName] = useState('');
  const erase = async (): Promise<void> => {
    await api.POST('/courses/{courseId}/members/{memberId}/erase', { params, body: { name } });
    // Leave before the page's data is loaded again, which would fail now that the student is gone.
    navigate('/gradebook', { replace: true });
    toast('The student and their work are erased.');
  };
  return (
    <FormDialog
      title="Erase this student?"
      submit="Erase for good"
      danger
      act={erase}
      onClose={onClose}
    >
      <p>
        <strong>{member.name}</strong> will be gone from this course, with their answers, their
        grades and every log entry about them. This cannot be undone. To keep their work, drop them
        instead.
      </p>
      <p>
        Backups and your LMS keep their own copies. If the LMS or a roster still lists the student,
        the next sync or import adds them anew.
      </p>
      <TextField
        label="Type their name to confirm"
        path="name"
        autoComplete="off"
        required
        value={name}
        onChange={setName}
      />
    </FormDialog>
  );
}
