import type { ReactNode } from 'react';
import { api } from '../../api/client';
import { FormDialog } from '../../ui/dialog';
import { toast } from '../../ui/toast';
import { type ProblemSet, setParams } from '../queries';

/** Publishing and editing both say this, so that they cannot disagree. */
export const AFTER_PUBLISHING =
  'In a published set, you change words and dates under Edit. On its overview, you change points, and correct, replace, add or drop a problem.';

export function UnpublishDialog({
  set,
  onClose,
}: {
  set: ProblemSet;
  onClose: () => void;
}): ReactNode {
  return (
    <FormDialog
      title="Unpublish this set?"
      submit="Unpublish"
      act={() => api.POST('/problem-sets/{setId}/unpublish', setParams(set.id))}
      then={() => toast('The set is a draft again.')}
      onClose={onClose}
    >
      <p>
        No student has opened it, so it can become a draft again. Worksheets that you have printed
        may no longer match when you publish it anew.
      </p>
    </FormDialog>
  );
}
