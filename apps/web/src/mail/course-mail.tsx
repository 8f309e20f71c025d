import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { api, dataOf, fetchAllPages } from '../api/client';
import { useCourse } from '../course/course';
import { useMemberMenus } from '../people/member-menus';
import type { Member } from '../people/members';
import { FormDialog } from '../ui/dialog';
import { Check } from '../ui/fields';
import { counted } from '../ui/format';
import { toast } from '../ui/toast';
import { MailList } from './mail-list';

/** The latest mail to each member. A row has the member's menu, to mend the address and send again. */
export function CourseMail({ members }: { members: Member[] }): ReactNode {
  const path = { courseId: useCourse().id };
  const { menu, dialog } = useMemberMenus();
  return (
    <>
      <MailList
        queryKey={['mail', path.courseId]}
        load={() =>
          fetchAllPages((query) => api.GET('/courses/{courseId}/mail', { params: { path, query } }))
        }
        empty="The links and invitations that you send by email are listed here."
        menu={({ memberId }) => {
          const member = members.find(({ id }) => id === memberId);
          return member && menu?.(member);
        }}
      />
      {dialog}
    </>
  );
}

export function MailClassDialog({ onClose }: { onClose: () => void }): ReactNode {
  const params = { path: { courseId: useCourse().id } };
  const [, navigate] = useLocation();
  const [to, setTo] = useState<'unsent' | 'all'>('unsent');
  return (
    <FormDialog
      title="Email students their sign-in links"
      submit="Send email"
      act={() => dataOf(api.POST('/courses/{courseId}/mail', { params, body: { to } }))}
      then={({ queued, withoutAddress }) => {
        const sent = queued > 0 ? `Sending ${counted(queued, 'link')}.` : 'Nothing new to send.';
        const left = ` ${counted(withoutAddress, 'student has', 'students have')} no usable address.`;
        toast(withoutAddress > 0 ? sent + left : sent);
        navigate('/people/mail');
      }}
      onClose={onClose}
    >
      <p>Each student gets a personal link. Links that they have already go on working.</p>
      <fieldset className="stack tight">
        <legend>Send to</legend>
        <Check
          type="radio"
          name="to"
          label="Students who have not been sent one"
          hint="Also those whose email failed, or whose link was revoked."
          checked={to === 'unsent'}
          onChange={() => setTo('unsent')}
        />
        <Check
          type="radio"
          name="to"
          label="All students"
          checked={to === 'all'}
          onChange={() => setTo('all')}
        />
      </fieldset>
    </FormDialog>
  );
}
