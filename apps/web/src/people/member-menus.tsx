import type { ReactNode } from 'react';
import { isInstructor, useCourse } from '../course/course';
import {
  RevokeLinksDialog,
  RevokeTokensDialog,
  SignInLinkDialog,
  StaffLinkDialog,
  TokenDialog,
} from './access-dialogs';
import { DropDialog, EditDialog, RoleDialog } from './member-dialogs';
import { type Member } from './members';
import { useRowMenus } from './row-menus';

/** The menu for each member's row. `menu` is undefined for a user who may not change people. */
export function useMemberMenus(): { menu?: (member: Member) => ReactNode; dialog: ReactNode } {
  const course = useCourse();
  const { menu, dialog } = useRowMenus<Member>((member, onClose) => {
    const props = { member, onClose };
    const isOther = member.id !== course.memberId;
    const isActive = !member.dropped;
    const isStudent = member.role === 'student';
    const isInvited = !isStudent && !member.hasAccount;
    return [
      !course.archived && ['Edit', <EditDialog {...props} />],
      !course.archived && isOther && ['Change role', <RoleDialog {...props} />],
      isActive && isStudent && ['Make a sign-in link', <SignInLinkDialog {...props} />],
      isStudent && ['Revoke sign-in links', <RevokeLinksDialog {...props} />],
      isActive && isInvited && ['New invitation', <StaffLinkDialog {...props} />],
      isInvited && ['Revoke invitation', <RevokeLinksDialog {...props} />],
      isActive &&
        isOther &&
        member.hasAccount && ['Reset password', <StaffLinkDialog {...props} />],
      isActive && ['Make an API token', <TokenDialog {...props} />],
      ['Revoke API tokens', <RevokeTokensDialog {...props} />],
      isOther && [isActive ? 'Drop' : 'Restore', <DropDialog {...props} />],
    ];
  });
  return { menu: isInstructor(course) && !course.demo ? menu : undefined, dialog };
}
