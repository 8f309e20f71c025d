import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, dataOf } from '../api/client';
import { useAction } from '../api/queries';
import type { Schemas } from '../api/types';
import { useCourse } from '../course/course';
import { UnlessArchived } from '../course/unless-archived';
import { Button } from '../ui/button';
import { Badge, ErrorNotice } from '../ui/notice';
import { Section } from '../ui/page';
import { REFRESH_MS } from './sections';

type Lookalike = Schemas['LmsLookalike'];

const DETAILS = {
  canvasId: 'Canvas ID',
  studentNumber: 'student number',
  login: 'login',
  email: 'email',
  name: 'name',
};

/**
 * Lists LMS users who may be the same person as someone on the roster, for staff to confirm or
 * deny. It renders nothing while there are none.
 */
export function Lookalikes(): ReactNode {
  const { id: courseId } = useCourse();
  const { data, error } = useQuery({
    queryKey: ['lms', 'lookalikes', courseId],
    queryFn: () =>
      dataOf(api.GET('/courses/{courseId}/lms/lookalikes', { params: { path: { courseId } } })),
    refetchInterval: REFRESH_MS,
  });
  // If one pair cannot be merged, the others are still sent. The first error is shown afterwards.
  const saveDecisions = useAction(
    async ({ items, same }: { items: Lookalike[]; same: boolean }) => {
      let firstError: Error | null = null;
      for (const { id: lookalikeId } of items) {
        const params = { path: { courseId, lookalikeId } };
        await api
          .PUT('/courses/{courseId}/lms/lookalikes/{lookalikeId}', { params, body: { same } })
          .catch((cause: Error) => (firstError ??= cause));
      }
      return firstError;
    },
  );
  if (!data?.items.length) return <ErrorNotice error={data ? null : error} />;

  const likely = data.items.filter(({ agreeing }) => agreeing.some((detail) => detail !== 'name'));
  const decide = (items: Lookalike[], same: boolean): void => {
    if (!saveDecisions.isPending) saveDecisions.mutate({ items, same });
  };
  return (
    <Section
      title="Already on your roster?"
      lead="People can edit their own details in an LMS, so Stepmark asks before it gives them anyone's work."
      actions={
        likely.length > 1 && (
          <UnlessArchived>
            <Button busy={saveDecisions.isPending} onClick={() => decide(likely, true)}>
              Confirm the {likely.length} who share more than a name
            </Button>
          </UnlessArchived>
        )
      }
    >
      <ErrorNotice error={saveDecisions.data ?? null} />
      <div className="card">
        <ul className="plain-list lms-list">
          {data.items.map((item) => (
            <li key={item.id} className="stack tight">
              <div className="columns">
                <Details place="In the LMS" {...item.inLms} />
                <Details place="On the roster" {...item.onRoster} />
              </div>
              <div className="row apart">
                <div className="row">
                  <Badge tone="info">
                    Same {item.agreeing.map((detail) => DETAILS[detail]).join(', ')}
                  </Badge>
                  {item.hasLaunched && <Badge tone="warning">Listed twice for now</Badge>}
                </div>
                <UnlessArchived>
                  <div className="row" role="group" aria-label={item.inLms.name}>
                    <Button small onClick={() => decide([item], true)}>
                      Same person
                    </Button>
                    <Button small onClick={() => decide([item], false)}>
                      Different people
                    </Button>
                  </div>
                </UnlessArchived>
              </div>
            </li>
          ))}
        </ul>
      </div>
    </Section>
  );
}

function Details({
  place,
  name,
  email,
  studentNumber,
}: Lookalike['inLms'] & { place: string }): ReactNode {
  return (
    <div className="as-typed">
      <p className="soft small">{place}</p>
      <p>{[name, email, studentNumber].filter(Boolean).join(' · ')}</p>
    </div>
  );
}
