import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { api, asFile, dataOf } from '../../api/client';
import { useAction } from '../../api/queries';
import { useCourse } from '../../course/course';
import { Dialog } from '../../ui/dialog';
import { FileButton } from '../../ui/file-button';
import { Loaded } from '../../ui/loaded';
import { ErrorNotice } from '../../ui/notice';
import { ChoiceCard } from '../choice-card';
import { PROPOSED_NEW_NUMBERS_AFTER } from '../policy/policy';
import { describeSize } from '../set-facts';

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
              body: { readyMade: from, newNumbersAfter: PROPOSED_NEW_NUMBERS_AFTER },
            }),
      ),
    ({ id }) => navigate(`/sets/${id}`),
  );
  return (
    <Dialog title="New problem set" onClose={onClose}>
      <ChoiceCard title="Start from scratch" onClick={() => navigate('/sets/new')}>
        Pick kinds of problem from the catalogue, and see samples as you go.
      </ChoiceCard>
      <Loaded query={readyMade}>
        {({ items }) =>
          items.map(({ id, title, problems }) => (
            <ChoiceCard
              key={id}
              title={`Ready-made: ${title}`}
              busy={create.isPending}
              onClick={() => create.mutate(id)}
            >
              {describeSize(problems, false)}. It arrives as a draft that you can change.
            </ChoiceCard>
          ))
        }
      </Loaded>
      <div className="row apart">
        <span className="soft">Have a set that Stepmark exported?</span>
        <FileButton busy={create.isPending} onFile={create.mutate}>
          Import a file
        </FileButton>
      </div>
      <ErrorNotice error={create.error} />
    </Dialog>
  );
}
