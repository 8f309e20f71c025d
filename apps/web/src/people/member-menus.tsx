import type { ReactNode } from 'react';
import { useCourse } from '../course/course';
import {
  RevokeLinksDialog,
  RevokeTokensDialog,
  SignInLinkDialog,
  StaffLinkDialog,
  TokenDialog,
} from './access-dialogs';
import { DropDialog, EditDialog, RoleDialog } from './member-dialogs';
import { type Member, mayChangePeople } from './members';
import { useRowMenus } from './row-menus';

/** No menu for a visitor who may only look. */
export function useMemberMenus(): { menu?: (member: Member) => ReactNode; dialog: ReactNode } {
  const course = useCourse();
  const { menu, dialog } = useRowMenus<Member>((member, onClose) => {
    const props = { member, onClose };
    const isOther = member.id !== course.memberId;
    const isIn = !member.dropped;
    const isStudent = member.role === 'student';
    const isInvited = !isStudent && !member.hasAccount;
    return [
      ['Edit', <EditDialog {...props} />],
      isOther && ['Change role', <RoleDialog {...props} />],
      isIn && isStudent && ['Make a sign-in link', <SignInLinkDialog {...props} />],
      isStudent && ['Revoke sign-in links', <RevokeLinksDialog {...props} />],
      isIn && isInvited && ['New invitation', <StaffLinkDialog {...props} />],
      isInvited && ['Revoke invitation', <RevokeLinksDialog {...props} />],
      isIn && isOther && member.hasAccount && ['Reset password', <StaffLinkDialog {...props} />],
      isIn && ['Make an API token', <TokenDialog {...props} />],
      ['Revoke API tokens', <RevokeTokensDialog {...props} />],
      isOther && [isIn ? 'Drop' : 'Restore', <DropDialog {...props} />],
    ];
  });
  return { menu: mayChangePeople(course) ? menu : undefined, dialog };
}
