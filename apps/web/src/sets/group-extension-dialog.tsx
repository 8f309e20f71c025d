import { type ReactNode, useState } from 'react';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { StudentPicker } from '../people/student-picker';
import { FormDialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { counted } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { toast } from '../ui/toast';
import { type ProblemSet, setParams, useStudents } from './queries';

export function GroupExtensionDialog(props: { set: ProblemSet; onClose: () => void }): ReactNode {
  const { set, onClose } = props;
  const students = useStudents();
  const [studentIds, setStudentIds] = useState<string[]>([]);
  const [days, setDays] = useState('');
  const [attempts, setAttempts] = useState('');
  const [reason, setReason] = useState('');
  const grant = async (): Promise<Schemas['Extension'][]> => {
    if (studentIds.length === 0) throw new Error('Choose at least one student.');
    const body = {
      studentIds,
      days: Number(days),
      extraAttempts: Number(attempts),
      reason: reason.trim() || null,
    };
    if (!body.days && !body.extraAttempts) throw new Error('Give more days or more attempts.');
    const reply = api.POST('/problem-sets/{setId}/extensions', { ...setParams(set.id), body });
    return (await dataOf(reply)).items;
  };
  return (
    <FormDialog
      title="Extend by days"
      submit="Grant extensions"
      act={grant}
      then={report}
      onClose={onClose}
    >
      <TextField
        label="Days"
        hint="Counted from each student’s usual deadline. Anybody who already has longer keeps it."
        path="days"
        type="number"
        min={0}
        value={days}
        onChange={setDays}
      />
      {set.maxAttempts !== null && (
        <TextField
          label="Extra attempts"
          hint={`For each problem, on top of ${set.maxAttempts}.`}
          path="extraAttempts"
          type="number"
          min={0}
          value={attempts}
          onChange={setAttempts}
        />
      )}
      <Loaded query={students}>
        {(list) => <StudentPicker students={list} chosen={studentIds} onChange={setStudentIds} />}
      </Loaded>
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
    `${counted(granted.length, 'student has', 'students have')} the extension.`,
    closed > 0 && `The set is still closed to ${closed}.`,
    seen > 0 && `${seen} had already opened a solution.`,
  ];
  toast(remarks.filter(Boolean).join(' '));
}
