import { UserCog } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmailAddress, UnprovenNote } from '../account/email-address';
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
          [
            'Email',
            (member) => <EmailAddress email={member.email} isUnproven={isUnproven(member)} />,
          ],
          ['Role', ({ role }) => ROLE_NAMES[role]],
          ['Status', statusOf],
        ]}
        menu={menu}
      />
      {staff.some(isUnproven) && <UnprovenNote />}
      {dialog}
    </div>
  );
}

function isUnproven({ hasAccount, emailProven }: Member): boolean {
  return hasAccount && !emailProven;
}

function statusOf({ dropped, hasAccount, fromLms }: Member): ReactNode {
  if (dropped) return <Badge>Dropped</Badge>;
  if (hasAccount) return <Badge tone="good">Joined</Badge>;
  if (fromLms) return <Badge tone="good">From the LMS</Badge>;
  return <Badge tone="warning">Yet to accept</Badge>;
}
