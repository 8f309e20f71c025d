import { useQuery } from '@tanstack/react-query';
import { InboxIcon, KeyRound, Power } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api, dataOf } from '../api/client';
import { useAction } from '../api/queries';
import type { Schemas } from '../api/types';
import { useCourse } from '../course/course';
import { UnlessArchived } from '../course/unless-archived';
import { Button } from '../ui/button';
import { CopyField } from '../ui/copy-field';
import { FormDialog } from '../ui/dialog';
import { Loaded } from '../ui/loaded';
import { Badge, Empty, ErrorNotice } from '../ui/notice';
import { Section } from '../ui/page';
import { Time } from '../ui/time';
import { POLLING } from './endpoint';
import { PagedLog } from './paged-log';
import { GraceNote, RotateDialog, SigningSecretDialog } from './secret-dialogs';

const ROUTE = '/courses/{courseId}/webhook-inbox';

export function Inbox(): ReactNode {
  const path = { courseId: useCourse().id };
  const [dialog, setDialog] = useState<'rotate' | 'remove'>();
  const [secret, setSecret] = useState<string>();
  const onClose = (): void => setDialog(undefined);
  const inbox = useQuery({
    queryKey: ['webhook-inbox', path],
    queryFn: () => dataOf(api.GET(ROUTE, { params: { path } })),
    ...POLLING,
  });
  const createSecret = (query?: { graceHours: number }): Promise<{ secret: string }> =>
    dataOf(api.POST(`${ROUTE}/secret`, { params: { path, query } }));
  const turnOn = useAction(
    () => createSecret(),
    (created) => setSecret(created.secret),
  );

  return (
    <Section
      title="Incoming webhook"
      lead="With its secret, another system can enrol and drop students, grant extensions and hand in answers. It can never change the staff."
    >
      <Loaded query={inbox}>
        {({ enabled, url, previousSecretUntil, lastRejection }) => (
          <>
            {enabled ? (
              <div className="card stack">
                <CopyField label="Address for signed messages" value={url} />
                <GraceNote until={previousSecretUntil} />
                {lastRejection && (
                  <p className="soft small">
                    Last turned away, <Time at={lastRejection.at} />: {lastRejection.reason}
                  </p>
                )}
                <div className="row">
                  <UnlessArchived>
                    <Button icon={KeyRound} onClick={() => setDialog('rotate')}>
                      Rotate secret
                    </Button>
                  </UnlessArchived>
                  <Button icon={Power} onClick={() => setDialog('remove')}>
                    Turn off
                  </Button>
                </div>
              </div>
            ) : (
              <Empty icon={InboxIcon} title="This course takes no messages">
                <UnlessArchived>
                  <Button icon={KeyRound} busy={turnOn.isPending} onClick={() => turnOn.mutate()}>
                    Create a secret
                  </Button>
                </UnlessArchived>
                <ErrorNotice error={turnOn.error} />
              </Empty>
            )}
            <PagedLog
              label="Messages"
              queryKey={['webhook-receipts', path]}
              load={(query) => dataOf(api.GET(`${ROUTE}/messages`, { params: { path, query } }))}
              empty={enabled && <Empty icon={InboxIcon} title="No messages yet" />}
            >
              {(receipt) => <Receipt {...receipt} />}
            </PagedLog>
          </>
        )}
      </Loaded>
      {dialog === 'rotate' && (
        <RotateDialog rotate={createSecret} onSecret={setSecret} onClose={onClose} />
      )}
      {dialog === 'remove' && (
        <FormDialog
          title="Stop taking messages?"
          submit="Remove the secret"
          danger
          act={() => api.DELETE(ROUTE, { params: { path } })}
          onClose={onClose}
        >
          <p>The secret stops working at once. What its messages have done stays.</p>
        </FormDialog>
      )}
      {secret && <SigningSecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </Section>
  );
}

function Receipt({
  status,
  type,
  summary,
  messageId,
  receivedAt,
}: Schemas['WebhookReceipt']): ReactNode {
  return (
    <>
      <div className="row apart">
        <div className="row">
          {status === 'applied' ? (
            <Badge tone="good">Applied</Badge>
          ) : (
            <Badge tone="bad">Refused</Badge>
          )}
          {type && <code>{type}</code>}
        </div>
        <span className="soft small">
          <Time at={receivedAt} />
        </span>
      </div>
      <p className="as-typed">{summary}</p>
      <p className="soft small">Id: {messageId}</p>
    </>
  );
}
