import { useQuery } from '@tanstack/react-query';
import { Plus, Webhook } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api, dataOf } from '../api/client';
import { useCourse } from '../course/course';
import { UnlessArchived } from '../course/unless-archived';
import { Button } from '../ui/button';
import { Loaded } from '../ui/loaded';
import { Empty } from '../ui/notice';
import { Section } from '../ui/page';
import { type Endpoint, POLLING } from './endpoint';
import { EndpointDialog } from './endpoint-dialog';
import { EndpointBadges, EndpointWarning } from './endpoint-status';
import { SigningSecretDialog } from './secret-dialogs';

export function EndpointList(): ReactNode {
  const params = { path: { courseId: useCourse().id } };
  const [isAdding, setAdding] = useState(false);
  const [secret, setSecret] = useState<string>();
  const endpoints = useQuery({
    queryKey: ['webhooks', params.path],
    queryFn: () => dataOf(api.GET('/courses/{courseId}/webhooks', { params })),
    ...POLLING,
  });
  return (
    <Section
      title="Outgoing webhooks"
      lead="Stepmark tells another system of each grade as it changes, and tries again for three days if that fails."
      actions={
        <UnlessArchived>
          <Button look="primary" icon={Plus} onClick={() => setAdding(true)}>
            Add endpoint
          </Button>
        </UnlessArchived>
      }
    >
      <Loaded query={endpoints}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty icon={Webhook} title="No endpoints yet">
              <p>Add the address of a system that should hear of this course's grades.</p>
            </Empty>
          ) : (
            <ul className="plain-list stack">
              {items.map((endpoint) => (
                <EndpointCard key={endpoint.id} endpoint={endpoint} />
              ))}
            </ul>
          )
        }
      </Loaded>
      {isAdding && (
        <EndpointDialog
          save={(body) => dataOf(api.POST('/courses/{courseId}/webhooks', { params, body }))}
          then={(created) => setSecret(created.secret)}
          onClose={() => setAdding(false)}
        />
      )}
      {secret && <SigningSecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </Section>
  );
}

function EndpointCard({ endpoint }: { endpoint: Endpoint }): ReactNode {
  return (
    <li className="card stack">
      <div className="stack tight">
        <div className="row apart">
          <Link href={`/settings/webhooks/${endpoint.id}`} className="card-link webhook-address">
            {endpoint.url}
          </Link>
          <EndpointBadges endpoint={endpoint} />
        </div>
        <p className="soft small">{endpoint.events.join(', ')}</p>
      </div>
      <EndpointWarning endpoint={endpoint} />
    </li>
  );
}
