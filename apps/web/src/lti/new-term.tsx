import type { ReactNode } from 'react';
import { api } from '../api/client';
import { FormDialog } from '../ui/dialog';

export const NEW_TERM_EFFECTS =
  "The LMS course is unlinked from this one, whose students and grades stay as they are. Then open one of its Stepmark activities, to create the new term's course with copies of the problem sets. If you sign in only through this LMS course, export this gradebook first.";

export function NewTermDialog({
  path,
  onClose,
}: {
  path: { courseId: string; sectionId: string };
  onClose: () => void;
}): ReactNode {
  return (
    <FormDialog
      title="Start a new term?"
      submit="Start a new term"
      act={() =>
        api.POST('/courses/{courseId}/lms/sections/{sectionId}/new-term', { params: { path } })
      }
      onClose={onClose}
    >
      <p>{NEW_TERM_EFFECTS}</p>
    </FormDialog>
  );
}
