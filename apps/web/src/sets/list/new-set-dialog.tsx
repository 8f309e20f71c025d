import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { api, asFile, dataOf } from '../../api/client';
import { useAction } from '../../api/queries';
import type { paths } from '../../api/types';
import { useCourse } from '../../course/course';
import { Dialog } from '../../ui/dialog';
import { FileButton } from '../../ui/file-button';
import { Loaded } from '../../ui/loaded';
import { ErrorNotice } from '../../ui/notice';
import { ChoiceCard } from '../choice-card';
import { PROPOSED_NEW_NUMBERS_AFTER } from '../policy/policy';
import { describeSize } from '../set-facts';

type ReadyMadeSet =
  paths['/ready-made-sets']['get']['responses'][200]['content']['application/json']['items'][number];

const PROPOSED = { newNumbersAfter: PROPOSED_NEW_NUMBERS_AFTER };

export function NewSetDialog({ onClose }: { onClose: () => void }): ReactNode {
  const params = { path: { courseId: useCourse().id } };
  const [, navigate] = useLocation();
  const readyMade = useQuery({
    queryKey: ['sets', 'ready-made'],
    queryFn: () => dataOf(api.GET('/ready-made-sets')),
  });
  const create = useAction(
    (from: File | string) =>
      dataOf(
        from instanceof File
          ? api.POST('/courses/{courseId}/problem-sets/import', { params, ...asFile(from) })
          : api.POST('/courses/{courseId}/problem-sets', {
              params,
              body: { readyMade: from, ...PROPOSED },
            }),
      ),
    ({ id }) => navigate(`/sets/${id}`),
  );
  const createCourse = useAction(
    () =>
      dataOf(
        api.POST('/courses/{courseId}/problem-sets/ready-made-course', { params, body: PROPOSED }),
      ),
    onClose,
  );
  const isBusy = create.isPending || createCourse.isPending;
  const cardsOf = (heading: string, sets: ReadyMadeSet[]): ReactNode => (
    <section className="stack tight">
      <h3>{heading}</h3>
      <div className="catalogue">
        {sets.map(({ id, title, problems }) => (
          <ChoiceCard key={id} title={title} busy={isBusy} onClick={() => create.mutate(id)}>
            {describeSize(problems, false)}
          </ChoiceCard>
        ))}
      </div>
    </section>
  );
  return (
    <Dialog title="New problem set" wide onClose={onClose}>
      <ChoiceCard title="Start from scratch" onClick={() => navigate('/sets/new')}>
        Pick kinds of problem from the catalogue, and see samples as you go.
      </ChoiceCard>
      <ChoiceCard title="Ready-made course" busy={isBusy} onClick={() => createCourse.mutate()}>
        One set for each unit below. Ready-made sets arrive as drafts that you can change.
      </ChoiceCard>
      <ErrorNotice error={createCourse.error} />
      <Loaded query={readyMade}>
        {({ items }) => (
          <>
            {cardsOf(
              'A ready-made set for one unit',
              items.filter(({ inCourse }) => inCourse),
            )}
            {cardsOf(
              'More ready-made sets',
              items.filter(({ inCourse }) => !inCourse),
            )}
          </>
        )}
      </Loaded>
      <div className="row apart">
        <span className="soft">Have a set that Stepmark exported?</span>
        <FileButton busy={isBusy} onFile={create.mutate}>
          Import a file
        </FileButton>
      </div>
      <ErrorNotice error={create.error} />
    </Dialog>
  );
}
