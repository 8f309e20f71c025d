import { ListChecks, RefreshCw } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client';
import { useAction } from '../api/queries';
import { useCourse } from '../course/course';
import { UnlessArchived } from '../course/unless-archived';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { counted, formatTime } from '../ui/format';
import { Menu } from '../ui/menu';
import { Badge, ErrorNotice, Notice } from '../ui/notice';
import { DatesChoice } from './dates-choice';
import { NewTermDialog } from './new-term';
import { type Assignment, type LmsSection, STATUSES, type Status } from './sections';
import { SetsWithoutColumn } from './sets-without-column';
import { Warnings } from './warnings';

export function SectionCard({ section }: { section: LmsSection }): ReactNode {
  const { id, title, platform, enabled, students, termEndedAt } = section;
  const params = { path: { courseId: useCourse().id, sectionId: id } };
  const [dialog, setDialog] = useState<'unlink' | 'new-term'>();
  const close = (): void => setDialog(undefined);
  return (
    <div className="card stack">
      <div className="lms-head">
        <div>
          <h3>{title}</h3>
          <p className="soft small">
            {platform} · {counted(students, 'student')}
          </p>
        </div>
        <Menu dots label={`Actions for ${title}`}>
          {!termEndedAt && <button onClick={() => setDialog('new-term')}>Start a new term</button>}
          <button onClick={() => setDialog('unlink')}>Unlink</button>
        </Menu>
      </div>
      {!enabled && (
        <Notice tone="warning">
          The administrator has turned this LMS off. Grades wait until it is on again.
        </Notice>
      )}
      {termEndedAt ? (
        <Notice>
          Its term has ended. Open one of its Stepmark activities in the LMS to set up the new one.
        </Notice>
      ) : (
        <Connection section={section} />
      )}
      {dialog === 'new-term' && <NewTermDialog path={params.path} onClose={close} />}
      {dialog === 'unlink' && (
        <FormDialog
          title={`Unlink ${title}?`}
          submit="Unlink"
          danger
          act={() => api.DELETE('/courses/{courseId}/lms/sections/{sectionId}', { params })}
          onClose={close}
        >
          <p>
            Its links stop opening this course, everyone who came by them is signed out, and it gets
            no more grades. Students and their work stay here. If you sign in only through this LMS
            course, link it again from there to get back in.
          </p>
        </FormDialog>
      )}
    </div>
  );
}

function Connection({ section }: { section: LmsSection }): ReactNode {
  const { id, title, enabled, roster, assignments, checking } = section;
  const params = { path: { courseId: useCourse().id, sectionId: id } };
  const sync = useAction(() =>
    api.POST('/courses/{courseId}/lms/sections/{sectionId}/sync', { params }),
  );
  const check = useAction(() =>
    api.POST('/courses/{courseId}/lms/sections/{sectionId}/check', { params }),
  );
  return (
    <>
      <div className="row apart">
        <RosterState roster={roster} enabled={enabled} />
        <UnlessArchived>
          <div className="row">
            {roster.status !== 'unavailable' && (
              <Button
                small
                icon={RefreshCw}
                disabled={!enabled}
                busy={sync.isPending || (enabled && roster.status === 'syncing')}
                onClick={() => sync.mutate()}
              >
                Sync roster
              </Button>
            )}
            <Button
              small
              icon={ListChecks}
              disabled={!enabled}
              busy={check.isPending || checking}
              onClick={() => check.mutate()}
            >
              Check grades
            </Button>
          </div>
        </UnlessArchived>
      </div>
      <ErrorNotice error={sync.error ?? check.error} />
      <DatesChoice section={section} />
      {assignments.length === 0 ? (
        <p className="soft lms-rule">
          No assignments yet. Add one in the LMS, and choose a problem set for it.
        </p>
      ) : (
        <ul className="plain-list lms-list lms-rule" aria-label={`Assignments of ${title}`}>
          {assignments.map((assignment) => (
            <AssignmentLine key={assignment.id} assignment={assignment} />
          ))}
        </ul>
      )}
      <SetsWithoutColumn section={section} />
    </>
  );
}

function RosterState({ roster, enabled }: Pick<LmsSection, 'roster' | 'enabled'>): ReactNode {
  const { status, syncedAt, note } = roster;
  if (status === 'failed') return <Notice tone="bad">The roster could not be read. {note}</Notice>;
  const texts = {
    unavailable:
      'The roster cannot be read yet. Save an activity that uses Stepmark in the LMS, and open it once. If you have, the LMS does not share its roster, and students appear when they first open a link.',
    syncing: enabled ? 'Reading the roster…' : 'The roster has not been read yet.',
    synced: syncedAt && `Roster read ${formatTime(syncedAt)}. ${note ?? ''}`,
  };
  return <p className="small">{texts[status]}</p>;
}

function AssignmentLine({ assignment }: { assignment: Assignment }): ReactNode {
  const { id, title, set, counts, problem, warnings } = assignment;
  const statuses = (Object.keys(STATUSES) as Status[]).filter((status) => counts[status]);
  return (
    <li className="stack tight">
      <div className="row apart">
        <div className="as-typed">
          <Link href={`/settings/lms/${id}`}>{title}</Link>
          {set && set.title !== title && <p className="soft small">Opens {set.title}</p>}
          {problem && warnings.length === 0 && <p className="soft small">{problem}</p>}
        </div>
        <div className="row">
          {!set && <Badge tone="warning">Needs a problem set</Badge>}
          {set && statuses.length === 0 && <Badge>{idleLabel(assignment)}</Badge>}
          {statuses.map((status) => (
            <Badge key={status} tone={STATUSES[status][0]}>
              {STATUSES[status][1]}: {counts[status]}
            </Badge>
          ))}
        </div>
      </div>
      <Warnings assignment={assignment} />
    </li>
  );
}

function idleLabel({ set, hasColumn, sendsGrades }: Assignment): string {
  if (!sendsGrades) return 'Gets no grades';
  if (set?.practice) return 'Practice, not graded';
  return hasColumn ? 'No grades yet' : 'No grade column yet';
}
