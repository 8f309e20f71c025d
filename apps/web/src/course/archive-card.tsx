import { Archive, ArchiveRestore } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import { useAction } from '../api/queries';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { ErrorNotice } from '../ui/notice';
import { toast } from '../ui/toast';
import { useCourse } from './course';

export function ArchiveCard(): ReactNode {
  const { id: courseId, name, archived } = useCourse();
  const [isAsking, setAsking] = useState(false);
  const params = { params: { path: { courseId } } };
  const restore = useAction(
    () => api.DELETE('/courses/{courseId}/archive', params),
    () => toast('The course is restored.'),
  );
  return (
    <div className="card short-form stack">
      <h2>{archived ? 'This course is archived' : 'End of term'}</h2>
      <p className="soft">
        {archived
          ? 'Restore it to change a grade or a set. Sets that are still open then take answers again.'
          : 'Archiving makes the course read-only. Its grades and work stay readable.'}
      </p>
      <ErrorNotice error={restore.error} />
      <div className="row">
        {archived ? (
          <Button icon={ArchiveRestore} busy={restore.isPending} onClick={() => restore.mutate()}>
            Restore the course
          </Button>
        ) : (
          <Button icon={Archive} onClick={() => setAsking(true)}>
            Archive the course…
          </Button>
        )}
      </div>
      {isAsking && (
        <FormDialog
          title={`Archive ${name}?`}
          submit="Archive"
          act={() => api.PUT('/courses/{courseId}/archive', params)}
          then={() => toast('The course is archived.')}
          onClose={() => setAsking(false)}
        >
          <p>
            Nobody can hand in or change anything. No email, webhook or grade is sent, so first
            check that your LMS has the last grades.
          </p>
          <p>Students and staff can still sign in and read it. You can restore it at any time.</p>
        </FormDialog>
      )}
    </div>
  );
}
