import { useQuery } from '@tanstack/react-query';
import { CalendarPlus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { fetchAllPages, api } from '../api/client';
import type { Schemas } from '../api/types';
import { mayEditCourse, useCourse } from '../course/course';
import { Button } from '../ui/button';
import { FormDialog } from '../ui/dialog';
import { formatNumber, formatTime } from '../ui/format';
import { Loaded } from '../ui/loaded';
import { Badge, Notice } from '../ui/notice';
import { Section } from '../ui/page';
import { ExcuseButton } from './excuse-button';
import { ExtensionDialog } from './extension-dialog';
import { ProblemWork } from './problem-work';

export function SetWork({
  set,
  student,
}: {
  set: Schemas['SetWork'];
  student: Schemas['Member'];
}): ReactNode {
  const course = useCourse();
  const [dialog, setDialog] = useState<'extend' | 'withdraw'>();
  const close = (): void => setDialog(undefined);
  const path = { setId: set.id };
  const variants = useQuery({
    queryKey: ['student-variants', set.id, student.id],
    queryFn: () =>
      fetchAllPages((page) =>
        api.GET('/problem-sets/{setId}/variants', {
          params: { path, query: { ...page, studentId: student.id } },
        }),
      ),
  });
  const { dueAt, extended, paperOnly, clock } = set.terms;
  const facts = set.practice
    ? ['Practice, which is not graded']
    : [
        set.points === null
          ? set.excused
            ? 'Not counted'
            : 'No points yet'
          : `${formatNumber(set.points)} of ${formatNumber(set.possible)} points`,
        ...(paperOnly
          ? ['on paper']
          : [
              `the ${set.scoring} attempt counts`,
              dueAt ? `due ${formatTime(dueAt, course.timeZone)}` : 'no deadline',
            ]),
        ...(clock
          ? [
              clock.startedAt
                ? `started ${formatTime(clock.startedAt, course.timeZone)}`
                : 'clock not started',
            ]
          : []),
      ];

  return (
    <Section
      title={set.title}
      lead={
        <>
          {facts.join(' · ')} {extended && <Badge tone="info">Extension</Badge>}{' '}
          {set.excused && <Badge tone="info">Excused</Badge>}
        </>
      }
      actions={
        mayEditCourse(course) &&
        !set.practice && (
          <>
            <ExcuseButton set={set} student={student} />
            {!paperOnly && (
              <Button icon={CalendarPlus} onClick={() => setDialog('extend')}>
                {extended ? 'Change extension' : 'Grant extension'}
              </Button>
            )}
            {extended && <Button onClick={() => setDialog('withdraw')}>Withdraw extension</Button>}
          </>
        )
      }
    >
      <Loaded query={variants}>
        {(list) =>
          list.length === 0 ? (
            <Notice tone="plain">This student was dropped before the set was published.</Notice>
          ) : (
            list
              .toSorted((a, b) => a.position - b.position)
              .map((variant) => (
                <ProblemWork
                  key={variant.id}
                  variant={variant}
                  isGraded={!set.practice && !course.archived}
                  hasDraft={
                    set.problems.find(({ position }) => position === variant.position)?.hasDraft ??
                    false
                  }
                />
              ))
          )
        }
      </Loaded>
      {dialog === 'extend' && <ExtensionDialog set={set} student={student} onClose={close} />}
      {dialog === 'withdraw' && (
        <FormDialog
          title="Withdraw the extension?"
          submit="Withdraw"
          danger
          act={() =>
            api.DELETE('/problem-sets/{setId}/extensions/{memberId}', {
              params: { path: { ...path, memberId: student.id } },
            })
          }
          onClose={close}
        >
          <p>
            What {student.name} has handed in stays, and its late credit follows the set's own
            deadline.
          </p>
        </FormDialog>
      )}
    </Section>
  );
}
