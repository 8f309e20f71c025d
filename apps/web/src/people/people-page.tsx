import { Plus, Upload, UserPlus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { mayEditCourse, useCourse } from '../course/course';
import { CourseMail, MailClassDialog } from '../mail/course-mail';
import { useHasMail } from '../session/methods';
import { Button, ButtonLink } from '../ui/button';
import { Loaded } from '../ui/loaded';
import { Menu } from '../ui/menu';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { Tabs } from '../ui/tabs';
import { DownloadLinksDialog, RevokeAllDialog } from './access-dialogs';
import { AddStudentDialog, InviteDialog } from './member-dialogs';
import { mayEditPeople, useMembers } from './members';
import { StaffList } from './staff-list';
import { StudentList } from './student-list';

const TABS = [
  { href: '/people', label: 'Students' },
  { href: '/people/staff', label: 'Staff' },
];
const MAIL_TAB = { href: '/people/mail', label: 'Email' };

export type PeopleTab = 'students' | 'staff' | 'mail';

export function PeoplePage({ tab }: { tab: PeopleTab }): ReactNode {
  const course = useCourse();
  const members = useMembers();
  const mayMail = useHasMail() && mayEditPeople(course);
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = (): void => setDialog(null);
  const actions =
    tab === 'staff' ? (
      <Button
        look="primary"
        icon={UserPlus}
        onClick={() => setDialog(<InviteDialog onClose={onClose} />)}
      >
        Invite staff
      </Button>
    ) : (
      <>
        {members.data?.some(({ role }) => role === 'student') && (
          <Menu label="Sign-in links">
            {mayMail && (
              <button onClick={() => setDialog(<MailClassDialog onClose={onClose} />)}>
                Send by email
              </button>
            )}
            <button onClick={() => setDialog(<DownloadLinksDialog onClose={onClose} />)}>
              Download all, for a mail merge
            </button>
            <button onClick={() => setDialog(<RevokeAllDialog onClose={onClose} />)}>
              Revoke all
            </button>
          </Menu>
        )}
        <Button icon={Plus} onClick={() => setDialog(<AddStudentDialog onClose={onClose} />)}>
          Add a student
        </Button>
        <ButtonLink href="/people/import" look="primary" icon={Upload}>
          Import a roster
        </ButtonLink>
      </>
    );
  return (
    <Page title="People" actions={mayEditPeople(course) && actions}>
      {course.demo && mayEditCourse(course) && (
        <Notice>
          The people of the demo course are fixed. In a course of your own, this is where you import
          a roster, hand out sign-in links and invite staff.
        </Notice>
      )}
      <Tabs label="People" tabs={mayMail ? [...TABS, MAIL_TAB] : TABS} />
      <Loaded query={members}>
        {(all) =>
          tab === 'mail' ? (
            <CourseMail members={all} />
          ) : tab === 'staff' ? (
            <StaffList staff={all.filter(({ role }) => role !== 'student')} />
          ) : (
            <StudentList students={all.filter(({ role }) => role === 'student')} />
          )
        }
      </Loaded>
      {dialog}
    </Page>
  );
}
