import { type ReactNode, useState } from 'react';
import { api, dataOf } from '../../api/client';
import type { Schemas } from '../../api/types';
import { type Pickable, StudentPicker } from '../../people/student-picker';
import { FormDialog } from '../../ui/dialog';
import { TextField } from '../../ui/fields';
import { counted } from '../../ui/format';
import { toast } from '../../ui/toast';
import { setParams } from '../queries';

interface Props {
  setId: string;
  students: readonly Pickable[];
  chosen: string[];
  onChoose: (ids: string[]) => void;
  onClose: () => void;
}

export function ExtraTimeDialog({ setId, students, chosen, onChoose, onClose }: Props): ReactNode {
  const [minutes, setMinutes] = useState('');
  const [reason, setReason] = useState('');
  const give = async (): Promise<Schemas['Extension'][]> => {
    if (chosen.length === 0) throw new Error('Choose at least one student.');
    const body = { studentIds: chosen, minutes: Number(minutes), reason: reason.trim() || null };
    const reply = api.POST('/problem-sets/{setId}/extra-time', { ...setParams(setId), body });
    return (await dataOf(reply)).items;
  };
  return (
    <FormDialog
      title="Extra time"
      submit="Give the time"
      act={give}
      then={report}
      onClose={onClose}
    >
      <TextField
        label="Extra minutes"
        hint="They are added to what each student has. If a student’s time is already up, their clock runs again from now."
        path="minutes"
        type="number"
        min={1}
        required
        value={minutes}
        onChange={setMinutes}
      />
      <StudentPicker students={students} chosen={chosen} onChange={onChoose} />
      <TextField
        label="Reason"
        hint="Optional. Only staff see it."
        path="reason"
        value={reason}
        onChange={setReason}
      />
    </FormDialog>
  );
}

function report(granted: Schemas['Extension'][]): void {
  const closed = granted.filter(({ terms }) => terms.phase === 'closed').length;
  const seen = granted.filter(({ hasSeenSolutions }) => hasSeenSolutions).length;
  const remarks = [
    `${counted(granted.length, 'student has', 'students have')} the extra time.`,
    closed > 0 && `${closed} did not start before the close: give them a new deadline too.`,
    seen > 0 && `${seen} had already opened a solution.`,
  ];
  toast(remarks.filter(Boolean).join(' '));
}
