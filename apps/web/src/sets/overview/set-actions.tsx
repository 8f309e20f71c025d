import { Pencil, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { api, saveFile } from '../../api/client';
import { isInstructor, mayEditCourse, useCourse } from '../../course/course';
import { Button, ButtonLink } from '../../ui/button';
import { FormDialog } from '../../ui/dialog';
import { Menu } from '../../ui/menu';
import { toast, toastError } from '../../ui/toast';
import { type ProblemSet, setParams } from '../queries';
import { isDraft } from '../set-facts';
import { CopyDialog } from './copy-dialog';
import { PublishDialog } from './publishing';
import { UnpublishDialog } from './unpublish-dialog';

export function SetActions({ set }: { set: ProblemSet }): ReactNode {
  const course = useCourse();
  const mayEdit = mayEditCourse(course);
  const [, navigate] = useLocation();
  const [dialog, setDialog] = useState<'publish' | 'copy' | 'unpublish' | 'delete'>();
  const onClose = (): void => setDialog(undefined);
  const exportFile = (): void => {
    const call = api.GET('/problem-sets/{setId}/export', { ...setParams(set.id), parseAs: 'blob' });
    saveFile(call).catch(toastError);
  };
  return (
    <>
      {mayEdit && set.status === 'draft' && (
        <Button look="primary" icon={Send} onClick={() => setDialog('publish')}>
          Publish
        </Button>
      )}
      {mayEdit && (
        <ButtonLink href={`/sets/${set.id}/edit`} icon={Pencil}>
          Edit
        </ButtonLink>
      )}
      <Menu label="More">
        {set.status === 'published' && <Link href={`/insights?set=${set.id}`}>See insights</Link>}
        {isInstructor(course) && <button onClick={() => setDialog('copy')}>Copy…</button>}
        <button onClick={exportFile}>Export as a file</button>
        {mayEdit && isDraft(set) && <button onClick={() => setDialog('delete')}>Delete…</button>}
        {mayEdit && !isDraft(set) && !set.seen && (
          <button onClick={() => setDialog('unpublish')}>Unpublish…</button>
        )}
      </Menu>
      {dialog === 'publish' && <PublishDialog set={set} onClose={onClose} />}
      {dialog === 'copy' && <CopyDialog set={set} onClose={onClose} />}
      {dialog === 'unpublish' && <UnpublishDialog set={set} onClose={onClose} />}
      {dialog === 'delete' && (
        <FormDialog
          title="Delete this draft?"
          submit="Delete"
          danger
          act={() => api.DELETE('/problem-sets/{setId}', setParams(set.id))}
          then={() => {
            navigate('/', { replace: true });
            toast('The draft is deleted.');
          }}
          onClose={onClose}
        >
          <p>“{set.title}” and its problems will be gone for good.</p>
        </FormDialog>
      )}
    </>
  );
}
