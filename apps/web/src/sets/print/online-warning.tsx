import { type ReactNode, useState } from 'react';
import { api } from '../../api/client';
import { mayEditCourse, useCourse } from '../../course/course';
import { Button } from '../../ui/button';
import { FormDialog } from '../../ui/dialog';
import { Notice } from '../../ui/notice';
import { policyOf, writePolicy } from '../policy/policy';
import { type ProblemSet, setParams } from '../queries';

/** Warns whoever prints an exam that the same problems can be opened online. */
export function OnlineWarning({ set }: { set: ProblemSet }): ReactNode {
  const course = useCourse();
  const [isAsking, setAsking] = useState(false);
  if (set.paperOnly || set.practice) return null;
  const body = writePolicy({ ...policyOf(set, course.timeZone), paperOnly: true });
  return (
    <Notice tone="warning">
      <p>
        This set is also online, where students get the same problems.
        {set.seen && ' Some have opened it. For an exam, copy it and make the copy paper-only.'}
      </p>
      {mayEditCourse(course) && !set.seen && (
        <div className="row">
          <Button small onClick={() => setAsking(true)}>
            Make it paper-only
          </Button>
        </div>
      )}
      {isAsking && (
        <FormDialog
          title="Make this set paper-only?"
          submit="Make it paper-only"
          act={() => api.PATCH('/problem-sets/{setId}', { ...setParams(set.id), body })}
          onClose={() => setAsking(false)}
        >
          <p>It will never open online, so its deadline and its limits are removed.</p>
        </FormDialog>
      )}
    </Notice>
  );
}
