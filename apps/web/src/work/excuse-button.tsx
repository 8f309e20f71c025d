import { type ReactNode, useState } from 'react';
import { api } from '../api/client';
import type { Schemas } from '../api/types';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { TextField } from '../ui/fields';

interface Props {
  set: Schemas['SetWork'];
  student: Schemas['Member'];
}

export function ExcuseButton({ set, student }: Props): ReactNode {
  const [dialog, setDialog] = useState<'excuse' | 'undo'>();
  const [reason, setReason] = useState('');
  const params = { path: { setId: set.id, memberId: student.id } };
  const close = (): void => setDialog(undefined);
  const body = { reason: reason.trim() || undefined };
  return (
    <>
      <Button onClick={() => setDialog(set.excused ? 'undo' : 'excuse')}>
        {set.excused ? 'Take the excuse back' : 'Excuse'}
      </Button>
      {dialog === 'excuse' && (
        <FormDialog
          title={`Excuse ${student.name}?`}
          submit="Excuse"
          act={() => api.PUT('/problem-sets/{setId}/excuses/{memberId}', { params, body })}
          onClose={close}
        >
          <p>
            “{set.title}” will count neither for nor against them. Their work is kept, and you can
            take this back.
          </p>
          {student.fromLms && (
            <p className="soft">
              An LMS cannot be told of an excuse, so its grade is only cleared. Excuse them there
              too.
            </p>
          )}
          <TextField
            label="Reason"
            hint="Optional. It goes into the audit log, and the student does not see it."
            path="reason"
            value={reason}
            onChange={setReason}
          />
        </FormDialog>
      )}
      {dialog === 'undo' && (
        <FormDialog
          title="Take the excuse back?"
          submit="Take it back"
          act={() => api.DELETE('/problem-sets/{setId}/excuses/{memberId}', { params })}
          onClose={close}
        >
          <p>
            “{set.title}” will count for {student.name} again, with whatever they have handed in.
          </p>
        </FormDialog>
      )}
    </>
  );
}
