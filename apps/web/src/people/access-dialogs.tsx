import type { ReactNode } from 'react';
import { apiToken, oneTimeLink } from '../account/secrets';
import { api, dataOf, saveFile } from '../api/client';
import type { Schemas } from '../api/types';
import { useCourse } from '../course/course';
import { LinkDialog } from '../mail/link-dialog';
import { FormDialog } from '../ui/dialog';
import { Notice } from '../ui/notice';
import { SecretDialog } from '../ui/secret-dialog';
import { toast } from '../ui/toast';
import type { MemberDialogProps } from './member-dialogs';
import { type Member, useMemberParams } from './members';

function useNewLink(member: Member): () => Promise<Schemas['Link']> {
  const params = useMemberParams(member);
  return () => dataOf(api.POST('/courses/{courseId}/members/{memberId}/links', { params }));
}

/** Undefined for a member who has no address. */
function useMail(member: Member): (() => Promise<Schemas['Mail']>) | undefined {
  const params = useMemberParams(member);
  if (member.email === '') return undefined;
  return () => dataOf(api.POST('/courses/{courseId}/members/{memberId}/mail', { params }));
}

export function SignInLinkDialog({ member, onClose }: MemberDialogProps): ReactNode {
  const newLink = useNewLink(member);
  const mail = useMail(member);
  const advice = `Send this link to ${member.name} alone: whoever opens it is signed in as them.`;
  return (
    <LinkDialog
      mail={mail}
      title={`Sign-in link for ${member.name}`}
      submit="Make link"
      make={async () => ({ label: 'Sign-in link', value: (await newLink()).url, advice })}
      onClose={onClose}
    >
      <p>
        A student needs no password. Their link signs them in, on any device, until you revoke it.
        Links that they have already go on working.
      </p>
    </LinkDialog>
  );
}

/** The server makes an invitation until one is accepted, and a password reset from then on. */
export function StaffLinkDialog({ member, onClose }: MemberDialogProps): ReactNode {
  const newLink = useNewLink(member);
  const mail = useMail(member);
  const { hasAccount, name } = member;
  return (
    <LinkDialog
      mail={mail}
      title={`${hasAccount ? 'Password reset' : 'New invitation'} for ${name}`}
      submit="Make link"
      make={async () =>
        oneTimeLink(hasAccount ? 'Reset link' : 'Invitation link', await newLink(), member)
      }
      onClose={onClose}
    >
      <p>
        {hasAccount
          ? 'The link lets them choose a new password. The old one works until they do.'
          : 'The link lets them join the staff. An earlier invitation stops working.'}
      </p>
    </LinkDialog>
  );
}

export function RevokeLinksDialog({ member, onClose }: MemberDialogProps): ReactNode {
  const params = useMemberParams(member);
  const isStudent = member.role === 'student';
  const what = isStudent ? 'sign-in links' : 'invitation';
  return (
    <FormDialog
      title={`Revoke the ${what} of ${member.name}?`}
      submit="Revoke"
      danger
      act={() => api.DELETE('/courses/{courseId}/members/{memberId}/links', { params })}
      then={() => toast(`The ${what} of ${member.name} can no longer be used.`)}
      onClose={onClose}
    >
      <p>
        {isStudent
          ? 'Every link they have stops working, and they are signed out. Their work is kept.'
          : 'The link stops working. They stay on the list, and you can invite them again.'}
      </p>
    </FormDialog>
  );
}

export function TokenDialog({ member, onClose }: MemberDialogProps): ReactNode {
  const params = useMemberParams(member);
  const createToken = (): Promise<{ token: string; expiresAt: string | null }> =>
    dataOf(api.POST('/courses/{courseId}/members/{memberId}/tokens', { params }));
  return (
    <SecretDialog
      title={`API token for ${member.name}`}
      submit="Make token"
      make={async () => {
        const { token, expiresAt } = await createToken();
        return apiToken(token, expiresAt);
      }}
      onClose={onClose}
    >
      <p>
        A token lets a script act as them, in this course only, until you revoke it.
        {member.role !== 'student' &&
          ' It also ends with your own rights here, and with your password.'}
      </p>
    </SecretDialog>
  );
}

export function RevokeTokensDialog({ member, onClose }: MemberDialogProps): ReactNode {
  const params = useMemberParams(member);
  return (
    <FormDialog
      title={`Revoke the API tokens of ${member.name}?`}
      submit="Revoke"
      danger
      act={() => api.DELETE('/courses/{courseId}/members/{memberId}/tokens', { params })}
      then={() => toast(`The API tokens of ${member.name} are revoked.`)}
      onClose={onClose}
    >
      <p>
        Every token made for them in this course stops working.
        {!member.hasAccount && ' They are signed out too, but can come in again as before.'}
      </p>
    </FormDialog>
  );
}

export function DownloadLinksDialog({ onClose }: { onClose: () => void }): ReactNode {
  const params = { path: { courseId: useCourse().id }, query: { format: 'csv' as const } };
  return (
    <FormDialog
      title="Download sign-in links"
      submit="Download CSV"
      act={() =>
        saveFile(api.POST('/courses/{courseId}/sign-in-links', { params, parseAs: 'blob' }))
      }
      then={() => toast('The links are downloaded.')}
      onClose={onClose}
    >
      <p>
        The file has each student’s name, email and personal link, ready for a mail merge. Every
        download makes new links, and the earlier ones go on working.
      </p>
      <Notice tone="warning">
        Whoever has the file can sign in as any student. Send each only their own link, and then
        delete it.
      </Notice>
    </FormDialog>
  );
}

export function RevokeAllDialog({ onClose }: { onClose: () => void }): ReactNode {
  const params = { path: { courseId: useCourse().id } };
  return (
    <FormDialog
      title="Revoke all sign-in links?"
      submit="Revoke all"
      danger
      act={() => api.DELETE('/courses/{courseId}/sign-in-links', { params })}
      then={() => toast('All sign-in links are revoked.')}
      onClose={onClose}
    >
      <p>
        Do this if a file of links has reached the wrong hands. Every student’s links stop working,
        and all students are signed out until you send new ones. Their work is kept.
      </p>
    </FormDialog>
  );
}
