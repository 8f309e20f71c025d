import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { api } from '../../api/client';
import { useAction } from '../../api/queries';
import { mayEditCourse, useCourse } from '../../course/course';
import { Button, ButtonLink } from '../../ui/button';
import { FormDialog } from '../../ui/dialog';
import { ErrorNotice, Notice } from '../../ui/notice';
import { Progress } from '../../ui/progress';
import { UnsavedNotice } from '../builder/unsaved-edits';
import { describePolicy } from '../policy/describe-policy';
import { policyOf } from '../policy/policy';
import { type ProblemSet, setParams, useHasStudents } from '../queries';
import { PaperSteps } from './paper-steps';
import { AFTER_PUBLISHING } from './unpublish-dialog';

function publish({ id }: ProblemSet): Promise<unknown> {
  return api.POST('/problem-sets/{setId}/publish', setParams(id));
}

export function PublishDialog({
  set,
  onClose,
}: {
  set: ProblemSet;
  onClose: () => void;
}): ReactNode {
  const { timeZone } = useCourse();
  const [, navigate] = useLocation();
  const isOverdue = !set.paperOnly && ['late', 'closed'].includes(set.terms.phase);
  return (
    <FormDialog
      title="Publish this set?"
      submit="Publish"
      act={() => publish(set)}
      then={() => navigate(`/sets/${set.id}`)}
      onClose={onClose}
    >
      <UnsavedNotice setId={set.id} />
      {isOverdue && <Notice tone="warning">Its deadline has already passed.</Notice>}
      <p>{describePolicy(policyOf(set, timeZone), timeZone).join(' ')}</p>
      <p className="soft">
        {AFTER_PUBLISHING} Until a student opens the set, you can also unpublish it, under More.
      </p>
    </FormDialog>
  );
}

/** Shows how far publishing has come, and what the instructor can do next. */
export function Publishing({ set }: { set: ProblemSet }): ReactNode {
  const mayEdit = mayEditCourse(useCourse());
  const retry = useAction(() => publish(set));
  switch (set.status) {
    case 'draft':
      return <Notice tone="plain">Students cannot see this set until it is published.</Notice>;
    case 'preparing':
      return (
        <div className="card stack tight">
          <Progress label="Making and checking each student’s variants" {...set.progress} />
          <p className="soft small">This carries on if you leave the page.</p>
        </div>
      );
    case 'failed':
      return (
        <>
          <Notice tone="bad">
            <strong>Publishing failed, and students see nothing of this set.</strong>
            <p className="as-typed">{set.failure}</p>
            {mayEdit && (
              <div className="row">
                <Button small busy={retry.isPending} onClick={() => retry.mutate()}>
                  Try again
                </Button>
                <ButtonLink small href={`/sets/${set.id}/edit`}>
                  Change the problems
                </ButtonLink>
              </div>
            )}
          </Notice>
          <ErrorNotice error={retry.error} />
        </>
      );
    case 'published':
      return set.paperOnly ? <PaperSteps set={set} /> : !set.seen && <WhatNext />;
  }
}

function WhatNext(): ReactNode {
  const course = useCourse();
  const { data: hasStudents = true } = useHasStudents();
  return (
    <Notice tone="good">
      <strong>Published. No student has opened it yet.</strong>
      {mayEditCourse(course) && !course.demo && (
        <p>
          {hasStudents ? (
            <>
              Next, <Link href="/people">hand out the students’ links</Link>, unless they have them
              or come from your LMS.
            </>
          ) : (
            <>
              Next, <Link href="/people/import">add your students</Link> and hand out their links.
            </>
          )}
        </p>
      )}
    </Notice>
  );
}
