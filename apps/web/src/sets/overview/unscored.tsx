import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, dataOf } from '../../api/client';
import { useAction } from '../../api/queries';
import type { Schemas } from '../../api/types';
import { mayEditCourse, useCourse } from '../../course/course';
import { Button } from '../../ui/button';
import { counted } from '../../ui/format';
import { Loaded } from '../../ui/loaded';
import { ErrorNotice, Notice } from '../../ui/notice';
import { toast } from '../../ui/toast';
import { type ProblemSet, setParams, useStudents } from '../queries';

const MAX_LISTED = 20;

/** Lists the answers that are stored but that the grader failed to mark, if there are any. */
export function Unscored({ set }: { set: ProblemSet }): ReactNode {
  const mayEdit = mayEditCourse(useCourse());
  const query = { status: 'unscored', limit: MAX_LISTED } as const;
  const params = { path: { setId: set.id }, query };
  const unscored = useQuery({
    queryKey: ['sets', 'unscored', set.id],
    queryFn: () => dataOf(api.GET('/problem-sets/{setId}/submissions', { params })),
  });
  const retry = useAction(
    () => dataOf(api.POST('/problem-sets/{setId}/grade-unscored', setParams(set.id))),
    ({ graded, unscored: left }) =>
      toast(`${counted(graded, 'answer')} marked${left > 0 ? `, ${left} still unscored` : ''}.`),
  );
  if (unscored.isPending) return null;
  return (
    <Loaded query={unscored}>
      {({ items, next }) =>
        items.length > 0 && (
          <Notice tone="warning">
            <strong>
              {next && 'More than '}
              {counted(items.length, 'answer')} could not be marked.
            </strong>
            {items.some(({ automatic }) => !automatic) && (
              <p>The grader failed, through no fault of the student. Nothing is lost.</p>
            )}
            {items.some(({ automatic }) => automatic) && (
              <p>
                A draft that cannot be read when the time runs out is kept. Open it, and set its
                score by hand.
              </p>
            )}
            <Answers setId={set.id} answers={items} />
            {mayEdit && (
              <div className="row">
                <Button small busy={retry.isPending} onClick={() => retry.mutate()}>
                  Try again
                </Button>
              </div>
            )}
            <ErrorNotice error={retry.error} />
          </Notice>
        )
      }
    </Loaded>
  );
}

function Answers(props: { setId: string; answers: Schemas['Submission'][] }): ReactNode {
  const { data: students } = useStudents();
  return (
    <ul className="plain-list stack tight">
      {props.answers.map(({ id, studentId, position, fault }) => (
        <li key={id}>
          <Link href={`/students/${studentId}?set=${props.setId}`}>
            {students?.find((student) => student.id === studentId)?.name ?? 'A student'}
          </Link>
          , problem {position}
          {fault && <span className="soft">: {fault.split('\n')[0]}</span>}
        </li>
      ))}
    </ul>
  );
}
