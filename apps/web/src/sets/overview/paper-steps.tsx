import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api } from '../../api/client';
import { mayEditCourse, useCourse } from '../../course/course';
import { Button } from '../../ui/button';
import { FormDialog } from '../../ui/dialog';
import { counted } from '../../ui/format';
import { Notice } from '../../ui/notice';
import { type ProblemSet, type SetProblem, setParams } from '../queries';
import { useSetGrades } from '../use-set-grades';

/** Says how far a published paper-only set has come, and releases its marks. */
export function PaperSteps({ set }: { set: ProblemSet }): ReactNode {
  const mayEdit = mayEditCourse(useCourse());
  const [isAsking, setAsking] = useState(false);
  const { data } = useSetGrades(set.id);
  const grades = [...(data?.values() ?? [])].filter((grade) => !grade?.excused);
  const scored = grades.filter((grade) => typeof grade?.points === 'number').length;
  const progress = data && `${scored} of ${counted(grades.length, 'student')} with points.`;
  const unfinished = grades.filter((grade) => {
    if (typeof grade?.points !== 'number') return false;
    const lacks = ({ position, dropped }: SetProblem, index: number): boolean =>
      !dropped && (grade.positions?.includes(position) ?? true) && grade.scores[index] === null;
    return set.problems.some(lacks);
  }).length;
  const home = `/sets/${set.id}`;
  const { released } = set;
  return (
    <>
      <Notice tone={released ? 'good' : 'info'}>
        <strong>
          {released ? 'The marks are released.' : 'Students see nothing of this set yet.'}{' '}
          {progress}
        </strong>
        {released ? (
          <p>Each student with points sees their marked work, and any later change at once.</p>
        ) : (
          <p>
            <Link href={`${home}/print`}>Print the worksheets</Link>. After the exam,{' '}
            <Link href={`${home}/enter`}>enter the answers</Link> or{' '}
            <Link href={`${home}/import`}>import scores</Link>. Then release the marks.
          </p>
        )}
        {mayEdit && (
          <div className="row">
            <Button small onClick={() => setAsking(true)}>
              {released ? 'Hide the marks again' : 'Release the marks'}
            </Button>
          </div>
        )}
      </Notice>
      {isAsking && (
        <FormDialog
          title={released ? 'Hide the marks again?' : 'Release the marks?'}
          submit={released ? 'Hide' : 'Release'}
          act={() =>
            released
              ? api.DELETE('/problem-sets/{setId}/release', setParams(set.id))
              : api.PUT('/problem-sets/{setId}/release', setParams(set.id))
          }
          onClose={() => setAsking(false)}
        >
          {released ? (
            <p>Students will no longer see this set. Grades that have gone to an LMS stay there.</p>
          ) : (
            <>
              <p>
                {progress} They will see their problems, their marked tables and their points, which
                also go to a linked LMS.
              </p>
              {unfinished > 0 && (
                <Notice tone="warning">
                  {counted(unfinished, 'of them has', 'of them have')} a problem with no score yet,
                  which counts as 0.
                </Notice>
              )}
              <p className="soft">
                A student without points is shown no problem, and so can still sit the exam.
              </p>
            </>
          )}
        </FormDialog>
      )}
    </>
  );
}
