import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef } from 'react';
import { api, dataOf } from '../../api/client';
import { queryClient, useAction } from '../../api/queries';
import type { Schemas } from '../../api/types';
import { mayEditCourse, useCourse } from '../../course/course';
import { Button } from '../../ui/button';
import { counted } from '../../ui/format';
import { ErrorNotice, Notice } from '../../ui/notice';
import { Section } from '../../ui/page';
import { Progress } from '../../ui/progress';
import { Time } from '../../ui/time';
import { POLL_MS, type ProblemSet, setParams } from '../queries';

type Correction = Schemas['Correction'];

function isApplying({ status }: Correction): boolean {
  return status === 'applying';
}

export function CorrectionList({ set }: { set: ProblemSet }): ReactNode {
  const { data: corrections = [], error } = useQuery({
    queryKey: ['sets', 'corrections', set.id],
    queryFn: async () =>
      (await dataOf(api.GET('/problem-sets/{setId}/corrections', setParams(set.id)))).items,
    refetchInterval: ({ state }) => Boolean(state.data?.some(isApplying)) && POLL_MS,
  });
  // What other pages have loaded is out of date once a correction has reached everybody.
  const isBusy = corrections.some(isApplying);
  const wasBusy = useRef(false);
  useEffect(() => {
    if (wasBusy.current && !isBusy) void queryClient.invalidateQueries();
    wasBusy.current = isBusy;
  }, [isBusy]);

  if (corrections.length === 0) return <ErrorNotice error={error} />;
  return (
    <Section title="Changes since publishing">
      {corrections.toReversed().map((correction) => (
        <CorrectionCard key={correction.id} correction={correction} practice={set.practice} />
      ))}
    </Section>
  );
}

function CorrectionCard(props: { correction: Correction; practice: boolean }): ReactNode {
  const { id, problemSetId, position, before, after, status, progress, note, mailed } =
    props.correction;
  const { earlierWork, createdAt, failure } = props.correction;
  const course = useCourse();
  const retry = useAction(() =>
    api.POST('/problem-sets/{setId}/corrections/{correctionId}/retry', {
      params: { path: { setId: problemSetId, correctionId: id } },
    }),
  );
  const verb = !before ? 'added' : before.kind === after.kind ? 'corrected' : 'replaced';
  const facts = [
    status === 'applied' && `It reached ${counted(progress.done, 'student')}.`,
    before &&
      !props.practice &&
      (earlierWork === 'keep' ? 'Earlier work keeps its score.' : 'Everybody answers again.'),
    mailed > 0 && `${counted(mailed, 'student gets', 'students get')} an email.`,
  ];
  return (
    <div className="card stack tight">
      <h3>
        Problem {position} {verb} <Time at={createdAt} zone={course.timeZone} />
      </h3>
      {note && <p className="as-typed">{note}</p>}
      <p className="soft">{facts.filter(Boolean).join(' ')}</p>
      {status === 'applying' && <Progress label="Giving students the new problem" {...progress} />}
      {status === 'failed' && (
        <Notice tone="bad">
          <strong>
            It stopped after {progress.done} of {counted(progress.total, 'student')}. The others do
            not have the new problem yet.
          </strong>
          <p className="as-typed">{failure}</p>
          {mayEditCourse(course) && (
            <div className="row">
              <Button small busy={retry.isPending} onClick={() => retry.mutate()}>
                Try again
              </Button>
            </div>
          )}
        </Notice>
      )}
      <ErrorNotice error={retry.error} />
    </div>
  );
}
