import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { ApiError } from '../api/api-error';
import { api, dataOf } from '../api/client';
import type { Schemas } from '../api/types';
import { useCourse } from '../course/course';
import { type Member, studentsOf } from '../people/members';
import { FormDialog } from '../ui/dialog';
import { SelectField, TextField } from '../ui/fields';
import { formatTime, toLocalInput } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { toast } from '../ui/toast';

interface Props {
  set: { id: string; title: string };
  /** If this is not given, the dialog asks which student. */
  student?: { id: string; name: string };
  onClose: () => void;
}

type Values = Record<'dueAt' | 'closesAt' | 'extraAttempts' | 'extraMinutes' | 'reason', string>;

export function ExtensionDialog({ set, student, onClose }: Props): ReactNode {
  const { id: courseId, timeZone } = useCourse();
  const [memberId, setMemberId] = useState(student?.id ?? '');
  const [typed, setTyped] = useState<Partial<Values>>({});
  const params = { path: { setId: set.id } };
  const facts = useQuery({
    queryKey: ['extension-dialog', set.id, student?.id],
    queryFn: async () => ({
      terms: (await dataOf(api.GET('/problem-sets/{setId}', { params }))).terms,
      extensions: (await dataOf(api.GET('/problem-sets/{setId}/extensions', { params }))).items,
      students: student ? [] : await studentsOf(courseId),
    }),
  });
  const known = facts.data?.extensions.find(({ studentId }) => studentId === memberId);
  const values = { ...valuesOf(known, timeZone), ...typed };
  const field = (
    path: keyof Values,
  ): { path: string; value: string; onChange: (value: string) => void } => ({
    path,
    value: values[path],
    onChange: (value) => setTyped({ ...typed, [path]: value }),
  });
  // A time that was not edited is sent as the server gave it. The input would drop its seconds and
  // its UTC offset, which matters in the hour when the clocks go back.
  const time = (key: 'dueAt' | 'closesAt'): string | null => (typed[key] ?? known?.[key]) || null;

  const grant = (): Promise<Schemas['Extension']> => {
    const body = {
      dueAt: time('dueAt'),
      closesAt: time('closesAt'),
      extraAttempts: Number(values.extraAttempts),
      extraMinutes: facts.data?.terms.clock ? Number(values.extraMinutes) : undefined,
      reason: values.reason.trim() || null,
    };
    if (!body.dueAt && !body.closesAt && !body.extraAttempts && !body.extraMinutes) {
      throw new ApiError(422, { detail: 'Give more time or more attempts.' });
    }
    const path = { ...params.path, memberId };
    return dataOf(
      api.PUT('/problem-sets/{setId}/extensions/{memberId}', { params: { path }, body }),
    );
  };

  return (
    <FormDialog
      title={student ? `Extension for ${student.name}` : 'Extension'}
      submit="Grant extension"
      act={grant}
      then={report}
      onClose={onClose}
    >
      <p className="soft">
        {set.title}. Times are in {timeZone}.
      </p>
      <Loaded query={facts}>
        {({ terms, students }) => (
          <>
            {!student && (
              <SelectField
                label="Student"
                options={[['', 'Choose…'], ...students.map(optionOf)]}
                value={memberId}
                onChange={setMemberId}
                required
              />
            )}
            {terms.solutionsOut && (
              <Notice tone="warning">
                The solutions are out. They are hidden from this student until the extension ends,
                but may have been seen.
              </Notice>
            )}
            {(terms.dueAt ?? terms.closesAt) && (
              <TextField
                label="New deadline"
                type="datetime-local"
                hint={terms.dueAt && `For others: ${formatTime(terms.dueAt, timeZone)}`}
                {...field('dueAt')}
              />
            )}
            {terms.closesAt && terms.closesAt !== terms.dueAt && (
              <TextField
                label="Accept late work until"
                type="datetime-local"
                hint={`Optional. For others: ${formatTime(terms.closesAt, timeZone)}`}
                {...field('closesAt')}
              />
            )}
            <TextField
              label="Extra attempts"
              type="number"
              min={0}
              hint={
                terms.maxAttempts === null
                  ? 'This set has no limit on attempts.'
                  : `For each problem, on top of ${terms.maxAttempts}.`
              }
              {...field('extraAttempts')}
            />
            {terms.clock && (
              <TextField
                label="Extra minutes"
                type="number"
                min={0}
                hint={`On top of ${terms.clock.minutes}. To reopen a clock that has run out, use the set’s Clocks tab.`}
                {...field('extraMinutes')}
              />
            )}
            <TextField label="Reason" hint="Optional. Only staff see it." {...field('reason')} />
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}

function report({ studentName, hasSeenSolutions, terms }: Schemas['Extension']): void {
  const remarks = [
    `${studentName} has the extension.`,
    terms.phase === 'closed' &&
      (terms.clock?.startedAt
        ? 'Their time is still up: give extra time on the Clocks tab.'
        : 'The set is still closed to them: give a new deadline too.'),
    terms.phase === 'late' && terms.credit === 0 && 'An answer now would earn no late credit.',
    hasSeenSolutions && 'They have already opened a solution.',
  ];
  toast(remarks.filter(Boolean).join(' '));
}

function valuesOf(known: Schemas['Extension'] | undefined, zone: string): Values {
  return {
    dueAt: toLocalInput(known?.dueAt ?? null, zone),
    closesAt: toLocalInput(known?.closesAt ?? null, zone),
    extraAttempts: String(known?.extraAttempts ?? 0),
    extraMinutes: String(known?.extraMinutes ?? 0),
    reason: known?.reason ?? '',
  };
}

function optionOf({ id, name, email, studentNumber }: Member): [id: string, label: string] {
  return [id, [name, email || studentNumber].filter(Boolean).join(' · ')];
}
