import { ArrowLeft, SearchX, Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { api } from '../api/client';
import { useCourse } from '../course/course';
import { UnlessArchived } from '../course/unless-archived';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { Check } from '../ui/fields';
import { formatNumber, formatTime } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Menu } from '../ui/menu';
import { Empty, Notice } from '../ui/notice';
import { Section } from '../ui/page';
import { toast } from '../ui/toast';
import { ScoreTable } from './score-table';
import { type Assignment, useSections } from './sections';
import { SetDialog } from './set-dialog';
import { Warnings } from './warnings';

export function AssignmentPage({ assignmentId }: { assignmentId: string }): ReactNode {
  const query = useSections(useCourse().id);
  return (
    <div className="stack">
      <Link href="/settings/lms" className="back-link">
        <ArrowLeft /> Linked LMS courses
      </Link>
      <Loaded query={query}>
        {({ items }) => {
          for (const { title, assignments } of items) {
            const assignment = assignments.find(({ id }) => id === assignmentId);
            if (assignment) return <Details assignment={assignment} section={title} />;
          }
          return <Empty icon={SearchX} title="This assignment is not linked to the course" />;
        }}
      </Loaded>
    </div>
  );
}

function Details({ assignment, section }: { assignment: Assignment; section: string }): ReactNode {
  const { id, title, set, problem, hasColumn, checkedAt, column, sendsGrades, warnings } =
    assignment;
  const path = { courseId: useCourse().id, assignmentId: id };
  const [, navigate] = useLocation();
  const [dialog, setDialog] = useState<'resend' | 'set' | 'forget'>();
  const close = (): void => setDialog(undefined);
  const checked = hasColumn && checkedAt ? ` Last checked ${formatTime(checkedAt)}.` : '';
  const maximum = column?.maximum ?? null;
  const outOf = maximum === null ? '' : ` Its column is out of ${formatNumber(maximum)}.`;
  return (
    <Section
      title={title}
      lead={`In ${section}. It opens ${set?.title ?? 'no problem set yet'}.${outOf}${checked}`}
      actions={
        <UnlessArchived>
          {set ? (
            <Button icon={Send} onClick={() => setDialog('resend')}>
              Resend all
            </Button>
          ) : (
            <Button look="primary" onClick={() => setDialog('set')}>
              Choose a problem set
            </Button>
          )}
          <Menu dots label={`Actions for ${title}`}>
            {set && <button onClick={() => setDialog('set')}>Change the problem set</button>}
            <button onClick={() => setDialog('forget')}>Forget this assignment</button>
          </Menu>
        </UnlessArchived>
      }
    >
      <Warnings assignment={assignment} />
      {problem && warnings.length === 0 && <Notice>{problem}</Notice>}
      {!sendsGrades && <Notice>This column gets no grades. Resend all starts them again.</Notice>}
      <ScoreTable path={path} />
      {dialog === 'set' && <SetDialog path={path} current={set?.id} onClose={close} />}
      {dialog === 'resend' && <ResendDialog path={path} onClose={close} />}
      {dialog === 'forget' && (
        <FormDialog
          title={`Forget ${title}?`}
          submit="Forget"
          danger
          act={() =>
            api.DELETE('/courses/{courseId}/lms/assignments/{assignmentId}', { params: { path } })
          }
          then={() => navigate('/settings/lms')}
          onClose={close}
        >
          <p>
            This is for an assignment that was deleted in the LMS. If its link is opened, or its
            column is still there, it comes back.
          </p>
        </FormDialog>
      )}
    </Section>
  );
}

function ResendDialog({
  path,
  onClose,
}: {
  path: { courseId: string; assignmentId: string };
  onClose: () => void;
}): ReactNode {
  const [overwrites, setOverwrites] = useState(false);
  return (
    <FormDialog
      title="Resend all grades?"
      submit="Resend all"
      act={() =>
        api.POST('/courses/{courseId}/lms/assignments/{assignmentId}/resend', {
          params: { path },
          body: { keepChanges: !overwrites },
        })
      }
      then={() => toast('The grades are on their way.')}
      onClose={onClose}
    >
      <p>If the assignment has no grade column, one is made.</p>
      <Check
        label="Also replace grades that were changed, cleared or excused in the LMS"
        checked={overwrites}
        onChange={setOverwrites}
      />
    </FormDialog>
  );
}
