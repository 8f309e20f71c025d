import { Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, dataOf } from '../api/client';
import { useAction } from '../api/queries';
import type { Schemas } from '../api/types';
import { UnlessArchived } from '../course/unless-archived';
import { Button } from '../ui/button';
import { SelectField } from '../ui/fields';
import { counted } from '../ui/format';
import { Badge, Empty, type Tone } from '../ui/notice';
import { Section } from '../ui/page';
import { Time } from '../ui/time';
import { toast, toastError } from '../ui/toast';
import type { EndpointPath } from './endpoint';
import { PagedLog } from './paged-log';

type Delivery = Schemas['WebhookDelivery'];
type Status = Delivery['status'];

const ROUTE = '/courses/{courseId}/webhooks/{webhookId}/deliveries';
const STATUSES: Record<Status, { word: string; tone: Tone }> = {
  delivered: { word: 'Delivered', tone: 'good' },
  pending: { word: 'Waiting', tone: 'warning' },
  failed: { word: 'Failed', tone: 'bad' },
};
const FILTERS = [
  ['all', 'All events'],
  ...Object.entries(STATUSES).map(([status, { word }]) => [status as Status, word] as const),
] as const;

interface Props {
  path: EndpointPath;
  mayReplay: boolean;
}

export function DeliveryLog({ path, mayReplay }: Props): ReactNode {
  const [filter, setFilter] = useState<Status | 'all'>('all');
  const status = filter === 'all' ? undefined : filter;
  return (
    <Section
      title="Deliveries"
      actions={<SelectField label="Show" options={FILTERS} value={filter} onChange={setFilter} />}
    >
      <PagedLog
        key={filter}
        label="Deliveries"
        queryKey={['webhook-deliveries', path, status]}
        load={(query) => dataOf(api.GET(ROUTE, { params: { path, query: { ...query, status } } }))}
        empty={<Empty icon={Send} title={status ? 'No such events' : 'No events yet'} />}
      >
        {(delivery) => <Entry delivery={delivery} path={path} mayReplay={mayReplay} />}
      </PagedLog>
    </Section>
  );
}

function Entry({ delivery, path, mayReplay }: Props & { delivery: Delivery }): ReactNode {
  const { id, type, status, attempts, createdAt, nextAttemptAt } = delivery;
  const event = JSON.parse(delivery.body) as {
    data: { studentName?: string; problemSetTitle?: string };
  };
  const subject = [event.data.studentName, event.data.problemSetTitle].filter(Boolean).join(', ');
  const problem = status !== 'delivered' && attempts.at(-1)?.problem;
  const replay = useAction(
    () =>
      api.POST(`${ROUTE}/{deliveryId}/replay`, { params: { path: { ...path, deliveryId: id } } }),
    () => toast('The event is on its way again.'),
  );
  return (
    <>
      <div className="row apart">
        <div className="row">
          <Badge tone={STATUSES[status].tone}>{STATUSES[status].word}</Badge>
          <code>{type}</code>
          {subject && <span>{subject}</span>}
        </div>
        <div className="row">
          <span className="soft small">
            <Time at={createdAt} />
          </span>
          {mayReplay && (
            <UnlessArchived>
              <Button
                small
                aria-label={`Replay ${type} ${subject}`.trim()}
                busy={replay.isPending}
                onClick={() => replay.mutate(undefined, { onError: toastError })}
              >
                Replay
              </Button>
            </UnlessArchived>
          )}
        </div>
      </div>
      {problem && <p className="small">{problem}</p>}
      {problem && nextAttemptAt && (
        <p className="soft small">
          Next attempt: <Time at={nextAttemptAt} />
        </p>
      )}
      <details className="small">
        <summary>Body and {counted(attempts.length, 'attempt')}</summary>
        <div className="stack tight">
          <ol>
            {attempts.map((attempt) => (
              <li key={attempt.at}>
                <Time at={attempt.at} />, {attempt.milliseconds} ms:{' '}
                {attempt.problem ?? `The receiver answered ${attempt.status}.`}
              </li>
            ))}
          </ol>
          <pre className="as-typed">{`webhook-id: ${id}\n\n${JSON.stringify(event, null, 2)}`}</pre>
        </div>
      </details>
    </>
  );
}
