import { type ReactNode, useState } from 'react';
import { oneTimeLink } from '../account/secrets';
import { api, dataOf } from '../api/client';
import { queryClient } from '../api/queries';
import { useCourse } from '../course/course';
import { LinkDialog } from '../mail/link-dialog';
import { FormDialog } from '../ui/dialog';
import { TextField } from '../ui/fields';
import { Notice } from '../ui/notice';
import type { Secret } from '../ui/secret-dialog';
import { toast } from '../ui/toast';
import { type Member, useMemberParams } from './members';
import { PersonFields, ROLE_NAMES, RoleChoice } from './person-fields';

export interface MemberDialogProps {
  member: Member;
  onClose: () => void;
}

const STAFF_RIGHTS = {
  assistant: 'Sees all work, answers reviews and adjusts grades.',
  instructor: 'Also changes the problem sets, the people and the settings.',
};
const DETAILS = { studentNumber: 'Student number', section: 'Section', login: 'Login' };
type Detail = keyof typeof DETAILS;
type MemberValues = Record<'name' | 'email' | Detail, string>;

function valuesOf(member?: Member): MemberValues {
  const { name = '', email = '', studentNumber, section, login } = member ?? {};
  return {
    name,
    email,
    studentNumber: studentNumber ?? '',
    section: section ?? '',
    login: login ?? '',
  };
}

function detailsOf({ studentNumber, section, login }: MemberValues): Pick<Member, Detail> {
  return {
    studentNumber: studentNumber.trim() || null,
    section: section.trim() || null,
    login: login.trim() || null,
  };
}

function DetailFields(props: {
  values: MemberValues;
  onChange: (values: MemberValues) => void;
}): ReactNode {
  return (Object.keys(DETAILS) as Detail[]).map((key) => (
    <TextField
      key={key}
      label={`${DETAILS[key]} (optional)`}
      path={key}
      autoComplete="off"
      value={props.values[key]}
      onChange={(text) => props.onChange({ ...props.values, [key]: text })}
    />
  ));
}

export function AddStudentDialog({ onClose }: { onClose: () => void }): ReactNode {
  const params = { path: { courseId: useCourse().id } };
  const [values, onChange] = useState(valuesOf());
  const body = { ...values, ...detailsOf(values), role: 'student' as const };
  return (
    <FormDialog
      title="Add a student"
      submit="Add student"
      act={() => dataOf(api.POST('/courses/{courseId}/members', { params, body }))}
      then={({ name }) => toast(`${name} is added.`)}
      onClose={onClose}
    >
      <PersonFields values={values} onChange={onChange} />
      <DetailFields values={values} onChange={onChange} />
    </FormDialog>
  );
}

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const courseId = useCourse().id;
  const [body, setBody] = useState({ name: '', email: '', role: 'assistant' as Member['role'] });
  const addAnd = async <Result,>(
    send: (params: { path: { courseId: string; memberId: string } }) => Promise<{ data?: Result }>,
  ): Promise<Result> => {
    const member = await dataOf(
      api.POST('/courses/{courseId}/members', { params: { path: { courseId } }, body }),
    );
    const params = { path: { courseId, memberId: member.id } };
    return dataOf(send(params)).catch((cause: unknown) => {
      void queryClient.invalidateQueries();
      const advice = 'Close this, and choose “New invitation” in their row.';
      throw new Error(`${member.name} is added, but no link was made. ${advice}`, { cause });
    });
  };
  const route = '/courses/{courseId}/members/{memberId}';
  const invite = async (): Promise<Secret> =>
    oneTimeLink(
      'Invitation link',
      await addAnd((params) => api.POST(`${route}/links`, { params })),
      body,
    );
  return (
    <LinkDialog
      title="Invite staff"
      mail={() => addAnd((params) => api.POST(`${route}/mail`, { params }))}
      submit="Make invitation"
      make={invite}
      onClose={onClose}
    >
      <PersonFields values={body} onChange={setBody} emailHint="They will sign in with it." />
      <RoleChoice
        rights={STAFF_RIGHTS}
        value={body.role}
        onChange={(role) => setBody({ ...body, role })}
      />
    </LinkDialog>
  );
}

export function EditDialog({ member, onClose }: MemberDialogProps): ReactNode {
  const params = useMemberParams(member);
  const [values, onChange] = useState(valuesOf(member));
  // A roster may have given no email, and the server takes no empty one.
  const body = { name: values.name, email: values.email || undefined, ...detailsOf(values) };
  return (
    <FormDialog
      title={`Edit ${member.name}`}
      submit="Save"
      act={() => dataOf(api.PATCH('/courses/{courseId}/members/{memberId}', { params, body }))}
      then={({ name }) => toast(`${name} is saved.`)}
      onClose={onClose}
    >
      <PersonFields
        values={values}
        onChange={onChange}
        needsEmail={member.email !== ''}
        emailHint={
          member.hasAccount
            ? 'The email they sign in with stays. An administrator can change that one.'
            : undefined
        }
      />
      {member.role === 'student' && <DetailFields values={values} onChange={onChange} />}
    </FormDialog>
  );
}

export function RoleDialog({ member, onClose }: MemberDialogProps): ReactNode {
  const params = useMemberParams(member);
  const [role, setRole] = useState(member.role);
  const needsInvitation = !member.hasAccount || (role === 'instructor' && !member.emailProven);
  return (
    <FormDialog
      title={`Role of ${member.name}`}
      submit="Save role"
      act={() => api.PATCH('/courses/{courseId}/members/{memberId}', { params, body: { role } })}
      then={() => toast(`${member.name} now has the role ${ROLE_NAMES[role]}.`)}
      onClose={onClose}
    >
      <RoleChoice
        rights={{ student: 'Answers problem sets, and sees their own work.', ...STAFF_RIGHTS }}
        value={role}
        onChange={setRole}
      />
      {role !== member.role && (
        <Notice tone="warning">
          Their links and API tokens for this course stop working.{' '}
          {role === 'student'
            ? 'They will need a sign-in link.'
            : needsInvitation && 'Send them a new invitation from the Staff tab.'}
        </Notice>
      )}
    </FormDialog>
  );
}

/** Drops a member, or restores one who was dropped. */
export function DropDialog({ member, onClose }: MemberDialogProps): ReactNode {
  const params = useMemberParams(member);
  const body = { dropped: !member.dropped };
  const verb = body.dropped ? 'Drop' : 'Restore';
  return (
    <FormDialog
      title={`${verb} ${member.name}?`}
      submit={verb}
      danger={body.dropped}
      act={() => api.PATCH('/courses/{courseId}/members/{memberId}', { params, body })}
      then={() => toast(`${member.name} is ${body.dropped ? 'dropped' : 'restored'}.`)}
      onClose={onClose}
    >
      <p>
        {body.dropped
          ? 'They can no longer open this course. Their work is kept, and you can restore them.'
          : 'They are back in the course with their work. Links and tokens they had work again.'}
        {body.dropped &&
          member.role === 'instructor' &&
          ' Tokens and unused invitations that they made for staff end for good. Students’ links go on working.'}
      </p>
    </FormDialog>
  );
}
