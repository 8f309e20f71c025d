import { useQuery } from '@tanstack/react-query';
import { ArrowLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, dataOf } from '../api/client';
import { useCourse } from '../course/course';
import { Loaded } from '../ui/loaded';
import { DeliveryLog } from './delivery-log';
import { POLLING } from './endpoint';
import { EndpointActions } from './endpoint-actions';
import { EndpointBadges, EndpointWarning } from './endpoint-status';
import { GraceNote } from './secret-dialogs';

export function EndpointPage({ webhookId }: { webhookId: string }): ReactNode {
  const path = { courseId: useCourse().id, webhookId };
  const query = useQuery({
    queryKey: ['webhook', path],
    queryFn: () =>
      dataOf(api.GET('/courses/{courseId}/webhooks/{webhookId}', { params: { path } })),
    ...POLLING,
  });
  return (
    <div className="stack">
      <Link href="/settings/webhooks" className="back-link">
        <ArrowLeft /> All webhooks
      </Link>
      <Loaded query={query}>
        {(endpoint) => (
          <div className="stack loose">
            <section className="card stack">
              <div className="stack tight">
                <div className="row apart">
                  <h2 className="webhook-address">{endpoint.url}</h2>
                  <EndpointBadges endpoint={endpoint} />
                </div>
                <p className="soft small">{endpoint.events.join(', ')}</p>
                <GraceNote until={endpoint.previousSecretUntil} />
              </div>
              <EndpointWarning endpoint={endpoint} />
              <EndpointActions endpoint={endpoint} path={path} />
            </section>
            <DeliveryLog path={path} mayReplay={endpoint.enabled} />
          </div>
        )}
      </Loaded>
    </div>
  );
}
