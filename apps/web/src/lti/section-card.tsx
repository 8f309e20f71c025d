import { RefreshCw } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client';
import { useAction } from '../api/queries';
import { useCourse } from '../course/course';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { counted, formatTime } from '../ui/format';
import { Menu } from '../ui/menu';
import { Badge, ErrorNotice, Notice } from '../ui/notice';
import { DatesChoice } from './dates-choice';
import { type Assignment, type LmsSection, STATUSES, type Status } from './sections';

export function SectionCard({ section }: { section: LmsSection }): ReactNode {
  const { id, title, platform, enabled, students, roster, assignments } = section;
  const params = { path: { courseId: useCourse().id, sectionId: id } };
  const [isUnlinking, setUnlinking] = useState(false);
  const sync = useAction(() =>
    api.POST('/courses/{courseId}/lms/sections/{sectionId}/sync', { params }),
  );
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
          <button onClick={() => setUnlinking(true)}>Unlink</button>
        </Menu>
      </div>
      {!enabled && (
        <Notice tone="warning">
          The administrator has turned this LMS off. Grades wait until it is on again.
        </Notice>
      )}
      <div className="row apart">
        <RosterState roster={roster} enabled={enabled} />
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
      </div>
      <ErrorNotice error={sync.error} />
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
      {isUnlinking && (
        <FormDialog
          title={`Unlink ${title}?`}
          submit="Unlink"
          danger
          act={() => api.DELETE('/courses/{courseId}/lms/sections/{sectionId}', { params })}
          onClose={() => setUnlinking(false)}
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

function RosterState({ roster, enabled }: Pick<LmsSection, 'roster' | 'enabled'>): ReactNode {
  const { status, syncedAt, note } = roster;
  if (status === 'failed') return <Notice tone="bad">The roster could not be read. {note}</Notice>;
  const texts = {
    unavailable: 'The LMS does not share its roster. Students appear when they first open a link.',
    syncing: enabled ? 'Reading the roster…' : 'The roster has not been read yet.',
    synced: syncedAt && `Roster read ${formatTime(syncedAt)}. ${note ?? ''}`,
  };
  return <p className="small">{texts[status]}</p>;
}

function AssignmentLine({ assignment }: { assignment: Assignment }): ReactNode {
  const { id, title, set, counts, problem } = assignment;
  const statuses = (Object.keys(STATUSES) as Status[]).filter((status) => counts[status]);
  return (
    <li className="row apart">
      <div className="as-typed">
        <Link href={`/settings/lms/${id}`}>{title}</Link>
        {set && set.title !== title && <p className="soft small">Opens {set.title}</p>}
        {problem && <p className="soft small">{problem}</p>}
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
    </li>
  );
}

function idleLabel({ set, hasColumn }: Assignment): string {
  if (set?.practice) return 'Practice, not graded';
  return hasColumn ? 'No grades yet' : 'No grade column yet';
}
