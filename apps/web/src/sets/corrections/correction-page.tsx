import '../builder/builder.css';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../../api/client';
import { NotFoundPage } from '../../shell/not-found-page';
import { Loaded } from '../../ui/loaded';
import { Page } from '../../ui/page';
import { useKinds, useSet } from '../queries';
import { CorrectionForm } from './correction-form';

/** Corrects or replaces the problem at `position`. Without one, it adds a problem. */
export default function CorrectionPage(props: { setId: string; position?: number }): ReactNode {
  const { setId, position } = props;
  const title = position === undefined ? 'Add a problem' : `Correct problem ${position}`;
  const kinds = useKinds();
  const params = { path: { setId }, query: { position } };
  const affected = useQuery({
    queryKey: ['sets', 'affected', params],
    queryFn: () => dataOf(api.GET('/problem-sets/{setId}/affected', { params })),
  });
  return (
    <Loaded query={useSet(setId)} title={title}>
      {(set) => {
        const problem = set.problems.find((one) => one.position === position);
        if (set.status !== 'published' || (position !== undefined && !problem)) {
          return <NotFoundPage />;
        }
        return (
          <Page title={title} back={{ href: `/sets/${set.id}`, label: set.title }}>
            <Loaded query={kinds}>
              {(list) => (
                <Loaded query={affected}>
                  {(found) => (
                    <CorrectionForm set={set} problem={problem} kinds={list} affected={found} />
                  )}
                </Loaded>
              )}
            </Loaded>
          </Page>
        );
      }}
    </Loaded>
  );
}
