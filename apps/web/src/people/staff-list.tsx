import { UserCog } from 'lucide-react';
import type { ReactNode } from 'react';
import { useCourse } from '../course/course';
import { Badge, Empty } from '../ui/notice';
import { useMemberMenus } from './member-menus';
import type { Member } from './members';
import { ROLE_NAMES } from './person-fields';
import { PersonTable } from './person-table';

export function StaffList({ staff }: { staff: Member[] }): ReactNode {
  const { memberId } = useCourse();
  const { menu, dialog } = useMemberMenus();
  if (staff.length === 0) {
    return (
      <Empty icon={UserCog} title="No staff yet">
        <p>Instructors run the course. Assistants see all work and adjust grades.</p>
      </Empty>
    );
  }
  return (
    <div className="stack">
      <PersonTable
        label="Staff"
        people={staff.toSorted((a, b) => Number(a.dropped) - Number(b.dropped))}
        name={({ id, name }) => (
          <>
            {name} {id === memberId && <Badge tone="info">You</Badge>}
          </>
        )}
        columns={[
          ['Email', ({ email }) => email],
          ['Role', ({ role }) => ROLE_NAMES[role]],
          ['Status', (member) => statusOf(member, member.id === memberId)],
        ]}
        menu={menu}
      />
      {staff.some(({ hasAccount, dropped }) => !hasAccount && !dropped) && (
        <p className="soft small">Staff who come in from your LMS need not accept an invitation.</p>
      )}
      {dialog}
    </div>
  );
}

/** The visitor is in, even if they came from an LMS and have no account. */
function statusOf({ dropped, hasAccount }: Member, isVisitor: boolean): ReactNode {
  if (dropped) return <Badge>Dropped</Badge>;
  if (hasAccount || isVisitor) return <Badge tone="good">Joined</Badge>;
  return <Badge tone="warning">Yet to accept</Badge>;
}
